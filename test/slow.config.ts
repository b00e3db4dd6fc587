import { defineConfig } from 'vitest/config'
import quick from '../vitest.config.js'

// The suites that need a database, a live server, a browser or many runs of a compiler.
export default defineConfig({
  ...quick,
  test: {
    ...quick.test,
    include: ['test/**/*.slow.ts'],
    isolate: true,
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
})
