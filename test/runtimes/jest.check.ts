import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { transformSync } from 'esbuild'
import { beforeAll, describe, expect, test } from 'vitest'
import { filesOf } from '../docs/page-files.js'
import { manual } from '../support/manual.js'
import { checkAppJob } from './support/app-job.js'
import { installProject } from './support/projects.js'
import { run } from './support/run.js'

describe('Jest, with no settings', () => {
  let folder
  beforeAll(async () => {
    folder = await installProject('jest')
    // An app's own files are its own to compile. Jest leaves those in node_modules as they are.
    for (const file of ['api.js', 'app-job.js', 'schema.js'].map((name) => join(folder, name)))
      writeFileSync(file, transformSync(readFileSync(file, 'utf8'), { format: 'cjs' }).code)
  })

  async function runJest(...args) {
    const command = [
      'node_modules/jest/bin/jest.js',
      '--json',
      '--runInBand',
      '--testTimeout=120000',
      ...args,
    ]
    const { success, numPassedTests } = JSON.parse(await run(process.execPath, command, folder))
    expect(success).toBe(true)
    expect(numPassedTests).toBeGreaterThan(0)
  }

  test.each(['fetch', 'axios'])("does an app's job in jsdom on %s", async (transport) => {
    await checkAppJob(folder, async (url) => {
      await runJest(`${transport}.test.js`, `--testEnvironmentOptions=${JSON.stringify({ url })}`)
      return JSON.parse(readFileSync(join(folder, 'report.json'), 'utf8'))
    })
  })

  test("passes the guide's own tests", async () => {
    mkdirSync(join(folder, 'guide'))
    for (const [path, source] of filesOf(
      manual.find((page) => page.path.endsWith('/react-native-and-jest.md')),
    )) {
      const banner = source.match(/^\/\*\* @jest-environment.*/m)?.[0] ?? ''
      const { code } = transformSync(source, { loader: 'ts', format: 'cjs', banner })
      writeFileSync(join(folder, 'guide', `${basename(path, '.ts')}.js`), code)
    }
    await runJest('guide/')
  })

  test('loads the library and uses the codec in jsdom with no polyfill', () => runJest('bare.test.js'))

  test('serves a client from memory, and takes values from the realm of Node.js', () =>
    runJest('in-memory.test.js'))
})
