import { spawn } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { buildSync } from 'esbuild'
import { afterAll, onTestFinished } from 'vitest'

const root = fileURLToPath(new URL('../..', import.meta.url))

function scratchFolder(prefix) {
  mkdirSync(join(root, '.scratch'), { recursive: true })
  return mkdtempSync(join(root, '.scratch', prefix))
}

let bundle = ''
afterAll(() => bundle && rmSync(dirname(bundle), { recursive: true }))

/** The path of the command, bundled from its source on first use. */
export function cliPath() {
  if (bundle) return bundle
  bundle = join(scratchFolder('cli-'), 'main.js')
  buildSync({
    entryPoints: [join(root, 'src/cli/main.ts')],
    outfile: bundle,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
  })
  return bundle
}

/** Starts the command, for a test that talks to it while it runs. It is ended with the test. */
export function startCli(args, { cwd = root, env = {} } = {}) {
  const child = spawn(process.execPath, [cliPath(), ...args], { cwd, env: { ...process.env, ...env } })
  onTestFinished(() => void child.kill())
  return child
}

/** Runs the command to its end, and gives `{ code, stdout, stderr }`. */
export function runCli(args, { input = '', ...options } = {}) {
  const child = startCli(args, options)
  const printed = { stdout: '', stderr: '' }
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      printed[name] += text
    })
  }
  // The command may end without reading its input.
  child.stdin.on('error', () => undefined).end(input)
  return new Promise((resolve) => child.on('close', (code) => resolve({ code, ...printed })))
}

/** A folder with these files, given by name and content, for the length of one test. */
export function folderWith(files = {}) {
  const folder = scratchFolder('files-')
  onTestFinished(() => rmSync(folder, { recursive: true }))
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), content)
  }
  return folder
}
