import { defineConfig } from 'vitest/config'
import { resolve } from '../vitest.config.js'

// The suites that need a database, a live server, a browser or many runs of a compiler.
export default defineConfig({
  resolve,
  test: { include: ['test/**/*.slow.ts'], maxWorkers: '100%', testTimeout: 600_000, hookTimeout: 600_000 },
})
