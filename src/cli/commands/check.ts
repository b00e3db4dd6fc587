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

async function check(locations: string[], options: Options): Promise<void> {
  const { kind, keyCase, fields, json, header } = options
  refuseRepeatedStdin([...locations, options.schema ?? ''])
  const schema = options.schema === undefined ? undefined : (await loadSchema(options.schema)).schema
  const stranger = Object.keys(fields ?? {}).find((type) => schema && !schema.bind(keyCase).types.has(type))
  if (stranger !== undefined)
    throw new CliError(
      `--fields names ${JSON.stringify(stranger)}, which is not a type of the schema`,
      EXIT_USAGE,
    )
  const results: Finding[][] = []
  for (const location of locations) {
    try {
      const findings = await checkInput(location, header, { kind, keyCase, fields, schema })
      results.push(findings)
      if (findings.length > 0) process.exitCode ||= EXIT_FAILURE
      if (!json) await printOutput(findings.map(toLine).join(''))
    } catch (error) {
      // One broken input should not hide what the others have.
      if (!(error instanceof CliError)) throw error
      printError(error.message)
      process.exitCode = Math.max(Number(process.exitCode ?? 0), error.exitCode)
    }
  }
  const all = results.flat()
  if (json) await printOutput(`${harmlessLines(JSON.stringify(all, null, 2))}\n`)
  if (results.length === 0) return
  const unread = locations.length - results.length
  const found = all.length === 0 ? 'no breaches' : counted(all.length, 'breach', 'breaches')
  printNote(
    `Checked ${counted(results.length, 'document')}: ${found}${unread ? `; ${unread} could not be read` : ''}`,
  )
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
