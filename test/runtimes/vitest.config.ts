import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    root: fileURLToPath(new URL('.', import.meta.url)),
    include: ['*.check.ts'],
    globalSetup: 'support/install-consumers.ts',
    reporters: ['verbose'],
    // Much of the time goes to waiting for installs and servers.
    maxWorkers: '100%',
    // The limits only end a hang, so they leave room for a busy machine.
    testTimeout: 600_000,
    hookTimeout: 600_000,
    expect: { poll: { timeout: 60_000 } },
  },
})
