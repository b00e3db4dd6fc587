import { chmod, mkdir, realpath, rename, rm, stat, writeFile } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { CliError, causeOf } from './output/cli-error.js'
import { printOutput } from './output/terminal.js'

async function replaceFile(path: string, text: string): Promise<void> {
  const old = await stat(path).catch(() => undefined)
  // A device or a pipe, such as /dev/stdout, must be written to, not replaced.
  if (old && !old.isFile()) return writeFile(path, text)
  const target = old ? await realpath(path) : path
  const draft = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`)
  await mkdir(dirname(target), { recursive: true })
  try {
    await writeFile(draft, text, { flag: 'wx' })
    if (old) await chmod(draft, old.mode)
    await rename(draft, target)
  } finally {
    await rm(draft, { force: true })
  }
}

/** Writes a file whole or not at all, so that a failure leaves the old one. No path, or `-`, is stdout. */
export async function writeOutput(path: string | undefined, text: string): Promise<void> {
  if (path === undefined || path === '-') return printOutput(text)
  try {
    await replaceFile(path, text)
  } catch (error) {
    throw new CliError(`cannot write ${path}: ${causeOf(error)}`)
  }
}
