import { readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { runInContext } from 'node:vm'
import { beforeAll, describe, expect, test } from 'vitest'
import { checkAppJob } from './support/app-job.js'
import { createPhone } from './support/phone.js'
import { installProject } from './support/projects.js'
import { run } from './support/run.js'

describe("bundled by Metro, on React Native's own URL, fetch and AbortController", () => {
  let folder
  let phone
  beforeAll(async () => {
    folder = await installProject('react-native')
    const options = '--platform android --dev false --minify false --out bundle.js'.split(' ')
    await run(process.execPath, ['node_modules/.bin/metro', 'build', 'index.js', ...options], folder)
    phone = createPhone()
    runInContext(readFileSync(join(folder, 'bundle.js'), 'utf8'), phone)
  })

  const missing = [
    'TextDecoder',
    'TextEncoder',
    'ReadableStream',
    'structuredClone',
    'crypto',
    'DOMException',
  ]

  test.each([
    ...missing,
    'URL.canParse',
    'new Response("").body',
    'AbortSignal.any',
    'AbortSignal.timeout',
    'AbortSignal.prototype.throwIfAborted',
  ])('there is no %s', (expression) => {
    expect(runInContext(`typeof ${expression}`, phone)).toBe('undefined')
  })

  test("React Native's own start-up installs those modules, and nothing that is missing here", () => {
    const source = readFileSync(join(folder, 'node_modules/react-native/Libraries/Core/setUpXHR.js'), 'utf8')
    for (const path of ['../Blob/URL', '../Network/fetch', 'abort-controller/dist/abort-controller'])
      expect(source).toContain(`require('${path}')`)
    for (const name of missing) expect(source).not.toContain(name)
  })

  test.each(['fetch', 'axios'])("the library does an app's job on %s", async (transport) => {
    await checkAppJob(folder, (origin) => phone.runJob(origin, transport))
  })

  // Hermes ships its compiler for Linux on x64 alone, and for macOS.
  const binaries = { 'linux-x64': 'linux64-bin', 'darwin-arm64': 'osx-bin', 'darwin-x64': 'osx-bin' }
  const binary = binaries[`${process.platform}-${process.arch}`]

  test.runIf(binary)('Hermes compiles the bundle', async () => {
    const compiler = join(folder, 'node_modules/hermes-compiler/hermesc', binary, 'hermesc')
    await run(compiler, ['-w', '-emit-binary', '-out', 'bundle.hbc', 'bundle.js'], folder)
    expect(statSync(join(folder, 'bundle.hbc')).size).toBeGreaterThan(0)
  })
})
