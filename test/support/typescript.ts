import { execFile } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

const root = fileURLToPath(new URL('../..', import.meta.url))

/** The compilers that the published types must work on, by the name of their package. */
export const compilers = { '7': 'typescript', '5.9': 'typescript-5' }

/** Runs tsc, and gives what it printed: nothing, if all is well. */
export function tsc(args, version = '7') {
  const bin = join(root, 'node_modules', compilers[version], 'bin/tsc')
  return new Promise((resolve) => {
    execFile(
      process.execPath,
      [bin, '--pretty', 'false', ...args],
      { cwd: root, maxBuffer: 2 ** 26 },
      (error, stdout) => resolve(stdout || (error ? String(error) : '')),
    )
  })
}

/** Compiles files, given by name and text, strictly, against the package's entry points and what `project` installs. */
export async function compile(files, { version = '7', args = [], options = {}, project = root } = {}) {
  mkdirSync(join(project, '.scratch'), { recursive: true })
  const folder = mkdtempSync(join(project, '.scratch/compile-'))
  const config = { extends: join(root, 'test/tsconfig.json'), compilerOptions: options, include: ['.'] }
  try {
    for (const [name, text] of Object.entries({ ...files, 'tsconfig.json': JSON.stringify(config) })) {
      mkdirSync(dirname(join(folder, name)), { recursive: true })
      writeFileSync(join(folder, name), text)
    }
    return await tsc(['-p', folder, ...args], version)
  } finally {
    rmSync(folder, { recursive: true })
  }
}
