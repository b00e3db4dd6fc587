// `check`: lists the breaches of JSON:API in documents.
import { type Command, Option } from 'commander'
import {
  type Breach,
  type CheckOptions,
  checkDocument,
  type DocumentKind,
} from '../../spec/check/check-document.js'
import { loadSchema } from '../input/load-schema.js'
import { type HeaderList, headerOption } from '../options/header-option.js'
import { fieldsOption, type KeyCaseName, keyCaseOption } from '../options/shared-options.js'
import { CliError, EXIT_FAILURE, EXIT_USAGE } from '../output/cli-error.js'
import { counted } from '../output/counted.js'
import { harmless, harmlessLines, printError, printNote, printOutput } from '../output/terminal.js'
import { parseJsonInput } from '../parse-input.js'
import { readInput, refuseRepeatedStdin } from '../read-input.js'

interface Options {
  kind?: DocumentKind
  schema?: string
  keyCase?: KeyCaseName
  fields?: Record<string, string[]>
  json?: boolean
  header?: HeaderList
}

type Finding = { input: string } & Breach

const EXAMPLES = `
Examples:
  jsonapi-kit check fixtures/*.json
  jsonapi-kit check 'https://api.example.com/v1/articles?include=author' --schema src/schema.ts
  jsonapi-kit check --kind create - < request.json`

async function checkInput(
  location: string,
  headers: HeaderList | undefined,
  options: CheckOptions,
): Promise<Finding[]> {
  const input = await readInput(location, { headers })
  const breaches = checkDocument(parseJsonInput(input), { ...options, url: input.url })
  return breaches.map((breach) => ({ input: input.name, ...breach }))
}

function toLine({ input, pointer, rule, message }: Finding): string {
  return `${harmless(`${input}#${pointer}: ${message} [${rule}]`)}\n`
}

async function toCheckOptions({ kind, keyCase, fields, schema: location }: Options): Promise<CheckOptions> {
  if (location === undefined) return { kind, keyCase, fields }
  const { schema } = await loadSchema(location)
  const stranger = Object.keys(fields ?? {}).find((type) => !schema.bind(keyCase).types.has(type))
  if (stranger === undefined) return { kind, keyCase, fields, schema }
  throw new CliError(
    `--fields names ${JSON.stringify(stranger)}, which is not a type of the schema`,
    EXIT_USAGE,
  )
}

function raiseExitCode(code: number): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), code)
}

/** One broken input should not hide what the others have. */
function reportUnreadable(error: unknown): undefined {
  if (!(error instanceof CliError)) throw error
  printError(error.message)
  raiseExitCode(error.exitCode)
}

function summaryOf(results: Finding[][], unread: number): string {
  const count = results.flat().length
  const found = count === 0 ? 'no breaches' : counted(count, 'breach', 'breaches')
  return `Checked ${counted(results.length, 'document')}: ${found}${unread ? `; ${unread} could not be read` : ''}`
}

async function check(locations: string[], options: Options): Promise<void> {
  refuseRepeatedStdin([...locations, options.schema ?? ''])
  const checking = await toCheckOptions(options)
  const results: Finding[][] = []
  for (const location of locations) {
    const findings = await checkInput(location, options.header, checking).catch(reportUnreadable)
    if (!findings) continue
    results.push(findings)
    if (findings.length > 0) raiseExitCode(EXIT_FAILURE)
    if (!options.json) await printOutput(findings.map(toLine).join(''))
  }
  if (options.json) await printOutput(`${harmlessLines(JSON.stringify(results.flat(), null, 2))}\n`)
  if (results.length > 0) printNote(summaryOf(results, locations.length - results.length))
}

export function registerCheck(program: Command): void {
  const kind = new Option('--kind <kind>', 'a response, which is the default, or the body of such a request')
  program
    .command('check')
    .description('list every breach of JSON:API 1.1 in documents')
    .argument('<input...>', 'JSON files, URLs, or - for standard input')
    .addOption(kind.choices(['response', 'create', 'update', 'relationship', 'operations']))
    .option('--schema <module>', 'also check against the schema that this module exports')
    .addOption(keyCaseOption())
    .addOption(fieldsOption('the sparse fieldset that was asked for'))
    .option('--json', 'print the breaches as a JSON array')
    .addOption(headerOption())
    .addHelpText('after', EXAMPLES)
    .action(check)
}
