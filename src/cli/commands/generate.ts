import type { Command } from 'commander'
import { CliError } from '../cli-error.js'
import { type HeaderList, headerOption } from '../header-option.js'
import { parseInput } from '../parse-input.js'
import { readInput, refuseRepeatedStdin } from '../read-input.js'

async function generate(locations: string[], options: { header?: HeaderList }): Promise<void> {
  refuseRepeatedStdin(locations)
  for (const location of locations) await parseInput(await readInput(location, { headers: options.header }))
  throw new CliError('generate reads its inputs, but cannot write a schema yet')
}

export function registerGenerate(program: Command): void {
  program
    .command('generate')
    .description('write a schema module from an OpenAPI description or from JSON:API responses')
    .argument('<input...>', 'files, URLs, or - for standard input')
    .addOption(headerOption())
    .action(generate)
}
