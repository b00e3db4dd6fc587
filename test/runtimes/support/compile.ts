import { writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { checkout, run } from './run.js'

const strict = { target: 'es2022', strict: true, skipDefaultLibCheck: true, declaration: true, noEmit: true }

/** Compiles files of a project, and gives what the compiler printed. It is a package of the checkout, or a path. */
export function typeErrors(folder, compiler, files, options) {
  // Not tsconfig.json, which a bundler would read.
  writeFileSync(
    join(folder, 'check.json'),
    JSON.stringify({ compilerOptions: { ...strict, ...options }, files }),
  )
  const bin = resolve(checkout, 'node_modules', compiler, 'bin/tsc')
  return run(process.execPath, [bin, '-p', 'check.json', '--pretty', 'false'], folder).catch(String)
}
