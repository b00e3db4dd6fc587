import { existsSync, realpathSync } from 'node:fs'
import { type Command, Option } from 'commander'
import type { NamedInput, ReadOptions } from '../../openapi/read/api.js'
import { printModule } from '../../openapi/read/module/print-module.js'
import { readApi } from '../../openapi/read/read-api.js'
import { type HeaderList, headerOption } from '../options/header-option.js'
import { CliError, EXIT_USAGE } from '../output/cli-error.js'
import { counted } from '../output/counted.js'
import { printNote, printWarning } from '../output/terminal.js'
import { parseInput } from '../parse-input.js'
import { readInput, refuseRepeatedStdin } from '../read-input.js'
import { writeOutput } from '../write-output.js'

interface GenerateOptions extends ReadOptions {
  out?: string
  check?: boolean
  header?: HeaderList
}

const EXAMPLES = `
Examples:
  jsonapi-kit generate openapi.yaml --out src/schema.ts
  jsonapi-kit generate articles.json people.json --key-case kebab --out src/schema.ts`

function checkUsage(locations: string[], out: string | undefined, check: boolean | undefined): void {
  refuseRepeatedStdin(locations)
  if (check && out === undefined) throw new CliError('--check needs --out, the file to compare', EXIT_USAGE)
  const target = out !== undefined && existsSync(out) && realpathSync(out)
  if (locations.some((location) => existsSync(location) && realpathSync(location) === target))
    throw new CliError(`--out would replace the input ${out}`, EXIT_USAGE)
}

async function checkUpToDate(path: string, source: string): Promise<void> {
  const advice = 'check that its options are those it was made with, then run it without --check'
  if (!existsSync(path)) throw new CliError(`${path} does not exist; ${advice}`)
  // Reading it as an input forgives the line ends that a checkout on Windows gives it.
  const { text } = await readInput(path)
  if (text === source) return
  const lines = text.split('\n')
  const index = source.split('\n').findIndex((line, at) => line !== lines[at])
  throw new CliError(`${path} is out of date from line ${index < 0 ? lines.length : index + 1}; ${advice}`)
}

async function generate(locations: string[], options: GenerateOptions): Promise<void> {
  const { check, header, keyCase, lenient } = options
  const out = options.out === '-' ? undefined : options.out
  checkUsage(locations, out, check)
  const inputs: NamedInput[] = []
  for (const location of locations) {
    const input = await readInput(location, { headers: header })
    inputs.push({ name: input.name, url: input.url, value: await parseInput(input) })
  }
  const api = readApi(inputs, { keyCase, lenient })
  const source = printModule(api)
  for (const warning of api.warnings) printWarning(warning)
  await (check && out ? checkUpToDate(out, source) : writeOutput(out, source))
  if (out === undefined) return
  const relationships = api.resources.flatMap((resource) => resource.relationships)
  const content = `${counted(api.resources.length, 'type')}, ${counted(relationships.length, 'relationship')}`
  printNote(check ? `${out} is up to date` : `Wrote ${out}: ${content}`)
}

export function registerGenerate(program: Command): void {
  const keyCase = new Option(
    '--key-case <case>',
    "the server's spelling of field names; models are then camelCase",
  )
  program
    .command('generate')
    .description('write a schema module from an OpenAPI description or from JSON:API responses')
    .argument('<input...>', 'JSON or YAML files, URLs, or - for standard input')
    .option('-o, --out <file>', 'the TypeScript file to write; default: standard output')
    .addOption(keyCase.choices(['kebab', 'snake']))
    .option('--lenient', 'let every attribute be absent or null, and every to-one be empty')
    .option('--check', 'write nothing, and fail if the file is out of date')
    .addOption(headerOption())
    .addHelpText('after', EXAMPLES)
    .action(generate)
}
