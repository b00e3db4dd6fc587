import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { defaultExclude, defineConfig } from 'vitest/config'

const manifest = JSON.parse(readFileSync(new URL('package.json', import.meta.url), 'utf8'))

// Tests import the public entry points by name; each one is served from its source file.
const alias = Object.entries<{ default?: string }>(manifest.exports).flatMap(([entry, target]) => {
  const source = target.default?.replace('./dist/', './').replace(/\.js$/, '.ts')
  if (!source) return []
  const find = new RegExp(`^jsonapi-kit${entry.slice(1)}$`)
  return [{ find, replacement: fileURLToPath(new URL(source, import.meta.url)) }]
})

export const resolve = { alias }

// Loading the library anew for each file nearly doubles the run, so files share it, and a test puts back any global that
// it changes. The command's tests stay apart, since each file bundles the command and then deletes that.
const COMMAND = 'test/cli/**/*.test.ts'

export default defineConfig({
  resolve,
  test: {
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      { extends: true, test: { name: 'command', include: [COMMAND] } },
      {
        extends: true,
        test: {
          name: 'library',
          include: ['test/**/*.test.ts'],
          exclude: [...defaultExclude, COMMAND],
          isolate: false,
        },
      },
    ],
  },
})
