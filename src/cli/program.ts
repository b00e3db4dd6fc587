import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { Command, CommanderError } from 'commander'
import { CliError, causeOf, EXIT_FAILURE, EXIT_USAGE } from './output/cli-error.js'
import { harmlessLines, printError } from './output/terminal.js'

function ownVersion(): string {
  // The package's own name finds its manifest from the source, from dist and from a bundle alike.
  const path = createRequire(import.meta.url).resolve('jsonapi-kit/package.json')
  return JSON.parse(readFileSync(path, 'utf8')).version
}

/** The root command. What is added with `program.command()` inherits its handling of errors. */
export function createProgram(): Command {
  return new Command('jsonapi-kit')
    .description('Tools for JSON:API services and their typed schemas.')
    .version(ownVersion())
    .exitOverride()
    .showHelpAfterError('Add --help to see the usage.')
    .configureOutput({ outputError: (text, write) => write(harmlessLines(text)) })
    .addHelpText('after', '\nExit codes: 0 success, 1 a finding or a failure, 2 wrong usage.')
}

function onOutputError(error: NodeJS.ErrnoException): never {
  // A reader that has seen enough, such as `head`, is no failure.
  if (error.code === 'EPIPE') process.exit()
  printError(`cannot write to standard output: ${causeOf(error)}`)
  process.exit(EXIT_FAILURE)
}

/** Runs the command line. A command fails by throwing, and reports a finding by setting `process.exitCode`. */
export async function runProgram(program: Command): Promise<void> {
  process.stdout.on('error', onOutputError)
  // With nobody left to read the warnings, the work is still wanted.
  process.stderr.on('error', () => undefined)
  try {
    await program.parseAsync()
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : EXIT_USAGE
      return
    }
    printError(error instanceof Error ? error.message : String(error))
    process.exitCode = error instanceof CliError ? error.exitCode : EXIT_FAILURE
  }
}
