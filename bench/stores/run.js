import { execFileSync } from 'node:child_process'

/** The `cache` section of `npm run bench`. It has a process of its own, since WarpDrive needs an export condition. */
export function cache() {
  const options = { cwd: new URL('../..', import.meta.url), stdio: 'inherit' }
  execFileSync(process.execPath, ['scripts/install.js', 'bench/stores'], options)
  execFileSync(process.execPath, ['--conditions=unpkg', 'bench/cache.js'], options)
}
