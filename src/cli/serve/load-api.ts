// Loads what `serve` serves, from a module or from a description.

import type { ReadOptions } from '../../openapi/read/api.js'
import { readDescriptions } from '../../openapi/read/description/read-description.js'
import { buildRoutes } from '../../openapi/read/module/build-routes.js'
import { buildSchema } from '../../openapi/read/module/build-schema.js'
import type { Schema } from '../../schema/definition/define-schema.js'
import type { Routes } from '../../schema/routes/table.js'
import { isObject } from '../../spec/json.js'
import { loadInputs } from '../input/load-inputs.js'
import { isModulePath, loadSchema } from '../input/load-schema.js'
import { loadZod } from '../input/load-zod.js'
import type { HeaderList } from '../options/header-option.js'
import { CliError } from '../output/cli-error.js'
import { printWarning } from '../output/terminal.js'

type LoadOptions = Pick<ReadOptions, 'keyCase' | 'preset'> & { header?: HeaderList }

interface ServedApi {
  schema: Schema
  routes: Routes | undefined
}

/** A module may use the name for something else, such as the routes of its app. */
function isRoutes(value: unknown): value is Routes {
  return isObject(value) && Object.keys(value).every((key) => /^[A-Z]+ \//.test(key))
}

export async function loadApi(
  location: string,
  { header, keyCase, preset }: LoadOptions,
): Promise<ServedApi> {
  if (isModulePath(location)) {
    const { schema, exports } = await loadSchema(location)
    return { schema, routes: isRoutes(exports.routes) ? exports.routes : undefined }
  }
  const api = readDescriptions(await loadInputs(location, { headers: header }), { keyCase, preset })
  const z = await loadZod()
  if (!z) throw new CliError('serving an OpenAPI description needs zod 4; run npm install zod')
  for (const warning of api.warnings) printWarning(warning)
  return { schema: buildSchema(api, z), routes: buildRoutes(api) }
}
