import { once } from 'node:events'
import { createServer as createHttpServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { type Command, Option } from 'commander'
import { toNodeHandler } from '../../../adapters/node.js'
import { createStoreServer } from '../../../mocks/routes/store-server.js'
import { generateSeed } from '../../../mocks/seed/generate-seed.js'
import type { DialectName } from '../../filter/tree.js'
import { DIALECTS } from '../../filter/write-filter.js'
import { PRESET_NAMES } from '../../openapi/read/api.js'
import { django, drupal, flask, graphiti, jsonapiResources, ransack } from '../../presets.js'
import type { Schema } from '../../schema/definition/define-schema.js'
import { HttpError } from '../../server/http-error.js'
import { type ParseOptions, toServedTypes } from '../../server/request/query-rules.js'
import type { Server, ServerMiddleware } from '../../server/server-options.js'
import type { Store } from '../../server/store/store.js'
import { type HeaderList, headerOption } from '../options/header-option.js'
import { type KeyCaseName, keyCaseOption, wholeNumber } from '../options/shared-options.js'
import { CliError, causeOf } from '../output/cli-error.js'
import { counted } from '../output/counted.js'
import { printError, printNote, printOutput } from '../output/terminal.js'
import { parseInput } from '../parse-input.js'
import { readInput, refuseRepeatedStdin } from '../read-input.js'
import { loadApi } from '../serve/load-api.js'
import { localOnly } from '../serve/local-only.js'
import { readSeed } from '../serve/read-seed.js'
import { seededStore } from '../serve/seeded-store.js'

interface Options {
  port: number
  seed?: string
  count: number
  keyCase?: KeyCaseName
  preset?: (typeof PRESET_NAMES)[number]
  filterDialect?: DialectName
  header?: HeaderList
}

const PRESETS = { django, drupal, flask, graphiti, jsonapiResources, ransack }

const HOST = '127.0.0.1'
const PATHS_SHOWN = 8

const EXAMPLES = `
Examples:
  jsonapi-kit serve openapi.yaml
  jsonapi-kit serve src/schema.ts --seed seed.json --port 4100`

function toParseOptions({
  keyCase,
  filterDialect,
  preset,
}: Pick<Options, 'keyCase' | 'filterDialect' | 'preset'>): ParseOptions {
  return { keyCase, filterDialect, preset: preset && PRESETS[preset]() }
}

async function createSeeded(
  schema: Schema,
  { seed, count, header, ...options }: Options,
): Promise<Store<Schema, true>> {
  const types = toServedTypes(schema, toParseOptions(options))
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
  const { schema, routes } = await loadApi(location, options)
  const store = await createSeeded(schema, options)
  const server = createStoreServer(store, {
    schema,
    routes,
    ...toParseOptions(options),
    middleware: [log, localOnly],
    onError: (error) => printError(causeOf(error)),
  })
  const url = await listen(server, options.port)
  const types = [...toServedTypes(schema, toParseOptions(options)).values()]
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
    .addOption(new Option('--preset <name>', 'the kind of server to stand in for').choices(PRESET_NAMES))
    .addOption(
      new Option('--filter-dialect <name>', 'the dialect that filters are read in').choices(
        Object.keys(DIALECTS),
      ),
    )
    .addOption(headerOption())
    .addHelpText('after', EXAMPLES)
    .action(serve)
}
