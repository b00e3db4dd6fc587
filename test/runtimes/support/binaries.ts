import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { fileURLToPath } from 'node:url'

const { platform, arch } = process

/** Each runtime is taken from its platform's own package, so no install script has to run. */
function installed(path) {
  const file = fileURLToPath(new URL(`../node_modules/${path}`, import.meta.url))
  if (!existsSync(file)) throw new Error(`${path} is not installed for ${platform} on ${arch}`)
  return file
}

export const node = (major) => installed(`node-${major}-${platform}-${arch}/bin/node`)
export const bun = () => installed(`@oven/bun-${platform}-${arch.replace('arm64', 'aarch64')}/bin/bun`)
export const deno = () => installed(`@deno/${platform}-${arch}${platform === 'linux' ? '-glibc' : ''}/deno`)
export const workerd = () => installed(`@cloudflare/workerd-${platform}-${arch.replace('x', '')}/bin/workerd`)

/** PostgreSQL in WebAssembly, as the URL of the checkout's module. */
export const pglite = () =>
  new URL('../../../node_modules/@electric-sql/pglite/dist/index.js', import.meta.url).href

export function chromium() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'))
  const found = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path))
  if (!found) throw new Error('Put chromium on PATH, or set CHROMIUM to the path of a Chromium or Chrome')
  return found
}
