import { once } from 'node:events'
import { createServer as createHttpServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { type Command, Option } from 'commander'
import { toNodeHandler } from '../../../adapters/node.js'
import { createStoreServer } from '../../../mocks/routes/store-server.js'
import { generateSeed } from '../../../mocks/seed/generate-seed.js'
import { readDescriptions } from '../../openapi/read/description/read-description.js'
import { buildSchema } from '../../openapi/read/module/build-schema.js'
import type { Schema } from '../../schema/definition/define-schema.js'
import type { Routes } from '../../schema/routes/table.js'
import { HttpError } from '../../server/http-error.js'
import type { Server, ServerMiddleware } from '../../server/server-options.js'
import type { Store } from '../../server/store/store.js'
import { isObject } from '../../spec/json.js'
import { loadInputs } from '../input/load-inputs.js'
import { isModulePath, loadSchema } from '../input/load-schema.js'
import { loadZod } from '../input/load-zod.js'
import { type HeaderList, headerOption } from '../options/header-option.js'
import { type KeyCaseName, keyCaseOption, wholeNumber } from '../options/shared-options.js'
import { CliError, causeOf } from '../output/cli-error.js'
import { counted } from '../output/counted.js'
import { printError, printNote, printOutput, printWarning } from '../output/terminal.js'
import { parseInput } from '../parse-input.js'
import { readInput, refuseRepeatedStdin } from '../read-input.js'
import { localOnly } from '../serve/local-only.js'
import { readSeed } from '../serve/read-seed.js'
import { seededStore } from '../serve/seeded-store.js'

interface Options {
  port: number
  seed?: string
  count: number
  keyCase?: KeyCaseName
  header?: HeaderList
}

interface ServedApi {
  schema: Schema
  routes: Routes | undefined
}

const HOST = '127.0.0.1'
const PATHS_SHOWN = 8

const EXAMPLES = `
Examples:
  jsonapi-kit serve openapi.yaml
  jsonapi-kit serve src/schema.ts --seed seed.json --port 4100`

/** A module may use the name for something else, such as the routes of its app. */
function isRoutes(value: unknown): value is Routes {
  return isObject(value) && Object.keys(value).every((key) => /^[A-Z]+ \//.test(key))
}

async function readApi(location: string, { header, keyCase }: Options): Promise<ServedApi> {
  if (isModulePath(location)) {
    const { schema, exports } = await loadSchema(location)
    return { schema, routes: isRoutes(exports.routes) ? exports.routes : undefined }
  }
  const api = readDescriptions(await loadInputs(location, { headers: header }), { keyCase })
  const z = await loadZod()
  if (!z) throw new CliError('serving an OpenAPI description needs zod 4; run npm install zod')
  for (const warning of api.warnings) printWarning(warning)
  return { schema: buildSchema(api, z), routes: undefined }
}

async function createSeeded(
  schema: Schema,
  { seed, count, keyCase, header }: Options,
): Promise<Store<Schema, true>> {
  const { types } = schema.bind(keyCase)
  if (seed === undefined) return seededStore(schema, generateSeed(types, count))
  const input = await readInput(seed, { headers: header })
  const models = readSeed(await parseInput(input), input.name, types)
  try {
    return seededStore(schema, models)
  } catch (error) {
    throw error instanceof HttpError ? new CliError(`${input.name}: ${error.message}`) : error
  }
}

/** The query is left out of the log, since it may hold a credential. */
const log: ServerMiddleware = (next) => async (request, context) => {
  const response = await next(request, context)
  printNote(`${request.method} ${new URL(request.url).pathname} ${response.status}`)
  return response
}

async function listen(server: Server, port: number): Promise<string> {
  const http = createHttpServer(toNodeHandler(server))
  await once(http.listen(port, HOST), 'listening').catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === 'EADDRINUSE' ? 'it is in use; --port 0 takes a free one' : causeOf(error)
    throw new CliError(`cannot listen on port ${port}: ${cause}`)
  })
  // All that it holds is in memory, so there is nothing to finish.
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(0))
  return `http://${HOST}:${(http.address() as AddressInfo).port}`
}

async function serve(location: string, options: Options): Promise<void> {
  refuseRepeatedStdin([location, options.seed ?? ''])
  const { schema, routes } = await readApi(location, options)
  const store = await createSeeded(schema, options)
  const server = createStoreServer(store, {
    schema,
    routes,
    keyCase: options.keyCase,
    middleware: [log, localOnly],
    onError: (error) => printError(causeOf(error)),
  })
  const url = await listen(server, options.port)
  const types = [...schema.bind().types.values()]
  const total = types.reduce((sum, { name }) => sum + store.list(name).length, 0)
  const paths = types
    .filter(({ hasPath }) => hasPath)
    .map(({ path }, index) => (index < PATHS_SHOWN ? `/${path}` : '…'))
    .slice(0, PATHS_SHOWN + 1)
  printNote(`Serving ${counted(total, 'resource')} of ${counted(types.length, 'type')}: ${paths.join(' ')}`)
  await printOutput(`${url}\n`)
}

export function registerServe(program: Command): void {
  const count = new Option('--count <count>', 'how many resources of each type to make up')
  program
    .command('serve')
    .description('run a mock API on loopback, with its data in memory')
    .argument(
      '<input>',
      'a schema module, or an OpenAPI description as a file, a URL or - for standard input',
    )
    .option('-p, --port <port>', 'the port; 0 takes a free one', wholeNumber('--port', 0, 65_535), 4000)
    .option(
      '--seed <file>',
      'the data to start with, in JSON or YAML: models by type, or recorded JSON:API documents',
    )
    .addOption(
      count
        .argParser(wholeNumber('--count', 0, 1000))
        .default(5)
        .conflicts('seed'),
    )
    .addOption(keyCaseOption())
    .addOption(headerOption())
    .addHelpText('after', EXAMPLES)
    .action(serve)
}
