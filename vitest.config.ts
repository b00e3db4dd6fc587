import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const manifest = JSON.parse(readFileSync(new URL('package.json', import.meta.url), 'utf8'))

// Tests import the public entry points by name; each one is served from its source file.
const alias = Object.entries<{ default?: string }>(manifest.exports).flatMap(([entry, target]) => {
  const source = target.default?.replace('./dist/', './').replace(/\.js$/, '.ts')
  if (!source) return []
  const find = new RegExp(`^jsonapi-kit${entry.slice(1)}$`)
  return [{ find, replacement: fileURLToPath(new URL(source, import.meta.url)) }]
})

export default defineConfig({
  resolve: { alias },
  test: {
    include: ['test/**/*.test.ts'],
    // Loading the library anew for each file nearly doubles the run. So a test puts back any global that it changes.
    isolate: false,
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
})
