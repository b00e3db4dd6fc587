import { execFile, spawn } from 'node:child_process'
import { createInterface } from 'node:readline'
import { fileURLToPath } from 'node:url'

export const checkout = fileURLToPath(new URL('../../..', import.meta.url))

// What `npm run` and vitest say of this checkout must not reach a consumer.
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^(npm_(package|lifecycle|config_(local_prefix|include))|VITEST|NODE_(ENV|PATH)$)/.test(name),
)
const environment = {
  ...Object.fromEntries(inherited),
  DENO_NO_UPDATE_CHECK: '1',
  DO_NOT_TRACK: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  NO_COLOR: '1',
}

/** Runs a program to its end and gives its output. It rejects, with all that was printed, if it fails. */
export function run(command, args, cwd) {
  const options = { cwd, env: environment, maxBuffer: 2 ** 26, timeout: 580_000 }
  return new Promise((resolve, reject) => {
    execFile(command, args, options, (error, stdout) => {
      if (error) reject(new Error(`${error.message}\n${stdout}`))
      else resolve(stdout)
    })
  })
}

/** Starts a server, and gives the first line that it prints and a way to end it. */
export async function start(command, args, cwd, env = {}) {
  const child = spawn(command, args, {
    cwd,
    env: { ...environment, ...env },
    stdio: ['pipe', 'pipe', 'inherit'],
  })
  const line = await new Promise((resolve, reject) => {
    createInterface(child.stdout).once('line', resolve)
    child
      .once('error', reject)
      .once('exit', (code) => reject(new Error(`${command} ended with code ${code}`)))
  })
  return { line, stop: () => void child.kill('SIGKILL') }
}
