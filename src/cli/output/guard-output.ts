// Keeps --out from destroying a file that the command did not write.
import { existsSync, realpathSync, statSync } from 'node:fs'
import { Option } from 'commander'
import { readInput } from '../read-input.js'
import { CliError, EXIT_USAGE } from './cli-error.js'

export function forceOption(): Option {
  return new Option('--force', 'let --out replace a file that this command did not write')
}

export function refuseInputAsOutput(out: string | undefined, locations: readonly string[]): void {
  if (out === undefined || !existsSync(out)) return
  const target = realpathSync(out)
  if (locations.some((location) => existsSync(location) && realpathSync(location) === target))
    throw new CliError(`--out would replace the input ${out}`, EXIT_USAGE)
}

/** `signature` is text that the command puts in every file that it writes. */
export async function refuseForeignFile(out: string | undefined, signature: string): Promise<void> {
  if (out === undefined || !existsSync(out) || !statSync(out).isFile()) return
  const old = await readInput(out).catch(() => undefined)
  if (old && (old.text.trim() === '' || old.text.includes(signature))) return
  throw new CliError(`${out} was not written by this command; --force replaces it`)
}
