// `generate`: writes a module with a schema and routes.
import { existsSync } from 'node:fs'
import { type Command, Option } from 'commander'
import { type Api, type NamedInput, PRESET_NAMES, type ReadOptions } from '../../openapi/read/api.js'
import { printModule, SIGNATURE } from '../../openapi/read/module/print-module.js'
import { readApi } from '../../openapi/read/read-api.js'
import { loadInputs } from '../input/load-inputs.js'
import { type HeaderList, headerOption } from '../options/header-option.js'
import { CliError, EXIT_USAGE } from '../output/cli-error.js'
import { counted } from '../output/counted.js'
import { forceOption, refuseForeignFile, refuseInputAsOutput } from '../output/guard-output.js'
import { printNote, printWarning } from '../output/terminal.js'
import { readInput, refuseRepeatedStdin } from '../read-input.js'
import { writeOutput } from '../write-output.js'

interface GenerateOptions extends ReadOptions {
  out?: string
  check?: boolean
  force?: boolean
  header?: HeaderList
}

const EXAMPLES = `
Examples:
  jsonapi-kit generate openapi.yaml --out src/schema.ts
  jsonapi-kit generate articles.json people.json --key-case kebab --out src/schema.ts`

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

function summaryOf({ resources }: Api): string {
  const relationships = resources.flatMap((resource) => resource.relationships)
  return `${counted(resources.length, 'type')}, ${counted(relationships.length, 'relationship')}`
}

async function generate(locations: string[], options: GenerateOptions): Promise<void> {
  const { check, force, header, keyCase, lenient, preset } = options
  const out = options.out === '-' ? undefined : options.out
  refuseRepeatedStdin(locations)
  refuseInputAsOutput(out, locations)
  if (check && out === undefined) throw new CliError('--check needs --out, the file to compare', EXIT_USAGE)

  const inputs: NamedInput[][] = []
  for (const location of locations) inputs.push(await loadInputs(location, { headers: header }))
  const api = readApi(inputs.flat(), { keyCase, lenient, preset })
  const source = printModule(api)
  for (const warning of api.warnings) printWarning(warning)

  if (check && out) {
    await checkUpToDate(out, source)
    return printNote(`${out} is up to date`)
  }
  if (!force) await refuseForeignFile(out, SIGNATURE)
  await writeOutput(out, source)
  if (out) printNote(`Wrote ${out}: ${summaryOf(api)}`)
}

export function registerGenerate(program: Command): void {
  const keyCase = new Option(
    '--key-case <case>',
    "the server's spelling of field names; models are then camelCase",
  )
  program
    .command('generate')
    .description('write a schema and routes from an OpenAPI description, or a schema from responses')
    .argument('<input...>', 'descriptions, responses or captures, as files, URLs, or - for standard input')
    .option('-o, --out <file>', 'the TypeScript file to write; default: standard output')
    .addOption(forceOption())
    .addOption(keyCase.choices(['kebab', 'snake']))
    .addOption(
      new Option('--preset <name>', 'the kind of server, whose habits then apply').choices(PRESET_NAMES),
    )
    .option('--lenient', 'let every attribute be absent or null, every enum grow, and every to-one be empty')
    .option('--check', 'write nothing, and fail if the file is out of date')
    .addOption(headerOption())
    .addHelpText('after', EXAMPLES)
    .action(generate)
}
