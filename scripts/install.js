// Brings a folder's node_modules in step with its lockfile, and does nothing if it is.
// Usage: node scripts/install.js [folder]
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

const folder = process.argv[2] ?? '.'
// npm writes this record last, so an interrupted install has none.
const record = join(folder, 'node_modules/.package-lock.json')

function packagesOf(lockfile) {
  return JSON.parse(readFileSync(lockfile, 'utf8')).packages
}

function isInStep() {
  const installed = packagesOf(record)
  return Object.entries(packagesOf(join(folder, 'package-lock.json'))).every(([path, wanted]) => {
    // An optional package is absent if it is for another platform.
    if (!installed[path]) return path === '' || wanted.optional
    return installed[path].version === wanted.version && existsSync(join(folder, path))
  })
}

const isFresh = !existsSync(record)
if (isFresh || !isInStep()) {
  // No dependency needs its install script, and our own `prepare` would build what the tests do not use.
  const flags = '--include=dev --include=optional --ignore-scripts --no-audit --no-fund --loglevel=error'
  const command = `npm ${isFresh ? 'ci' : 'install --no-save'} ${flags}`
  process.exitCode = spawnSync(command, { cwd: folder, shell: true, stdio: 'inherit' }).status ?? 1
}
