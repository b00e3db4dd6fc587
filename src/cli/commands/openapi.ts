// `openapi`: describes what the server serves for a schema.
import { type Command, Option } from 'commander'
import { MARKER } from '../../openapi/read/description/source.js'
import type { OpenApiOptions } from '../../openapi/write/options.js'
import { toOpenApi } from '../../openapi/write/to-openapi.js'
import { loadSchema, type SchemaModule } from '../input/load-schema.js'
import { loadZod } from '../input/load-zod.js'
import { collect, type KeyCaseName, keyCaseOption } from '../options/shared-options.js'
import { counted } from '../output/counted.js'
import { forceOption, refuseForeignFile, refuseInputAsOutput } from '../output/guard-output.js'
import { printNote, printWarning } from '../output/terminal.js'
import { writeOutput } from '../write-output.js'

interface Options {
  out?: string
  force?: boolean
  format?: 'json' | 'yaml'
  openapi: '3.0' | '3.1'
  title?: string
  apiVersion?: string
  server?: string[]
  keyCase?: KeyCaseName
  operations: boolean
  operationsPath?: string
}

const EXAMPLES = `
Examples:
  jsonapi-kit openapi src/schema.ts --out openapi.yaml
  jsonapi-kit openapi src/schema.ts --openapi 3.0 --title Blog --server https://api.example.com/v1`

/** zod's converter covers zod/mini, and the module may export one for any other library. */
async function converterOf({ exports }: SchemaModule): Promise<OpenApiOptions['toJsonSchema']> {
  const z = await loadZod()
  const { toJsonSchema } = exports
  return (validator) => {
    if (z && '_zod' in validator) return z.toJSONSchema(validator as never, { io: 'input' })
    return typeof toJsonSchema === 'function' ? toJsonSchema(validator) : undefined
  }
}

async function print(document: object, format: Options['format']): Promise<string> {
  if (format !== 'yaml') return `${JSON.stringify(document, null, 2)}\n`
  const { stringify } = await import('yaml')
  // Many tools read YAML 1.1, in which a bare "no" or a date is not text.
  return stringify(document, { compat: 'yaml-1.1', lineWidth: 0 })
}

async function openapi(location: string, options: Options): Promise<void> {
  const out = options.out === '-' ? undefined : options.out
  refuseInputAsOutput(out, [location])
  const module = await loadSchema(location)
  const document = toOpenApi(module.schema, {
    openapi: options.openapi,
    title: options.title,
    version: options.apiVersion,
    servers: options.server,
    keyCase: options.keyCase,
    operationsPath: options.operations && options.operationsPath,
    toJsonSchema: await converterOf(module),
    onWarning: printWarning,
  })
  const format = options.format ?? (/\.ya?ml$/i.test(out ?? '') ? 'yaml' : 'json')
  if (!options.force) await refuseForeignFile(out, MARKER)
  await writeOutput(out, await print(document, format))
  if (out) printNote(`Wrote ${out}: ${counted(Object.keys(document.paths).length, 'path')}`)
}

export function registerOpenApi(program: Command): void {
  const format = new Option('--format <format>', 'default: yaml if --out ends in .yaml or .yml, else json')
  program
    .command('openapi')
    .description('describe what the server serves for a schema, in OpenAPI')
    .argument('<module>', 'a TypeScript or JavaScript module that exports a schema, or - for standard input')
    .option('-o, --out <file>', 'the file to write; default: standard output')
    .addOption(forceOption())
    .addOption(format.choices(['json', 'yaml']))
    .addOption(
      new Option('--openapi <version>', 'the version of OpenAPI').choices(['3.0', '3.1']).default('3.1'),
    )
    .option('--title <text>', 'the name of the API')
    .option('--api-version <version>', 'the version of the API')
    .option('--server <url>', 'a base URL of the API; may be repeated', collect)
    .addOption(keyCaseOption())
    .option('--operations-path <path>', 'where Atomic Operations are posted; default: /operations')
    .option('--no-operations', 'leave out Atomic Operations')
    .addHelpText('after', EXAMPLES)
    .action(openapi)
}
