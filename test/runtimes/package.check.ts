import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { build } from 'esbuild'
import { describe, expect, inject, test } from 'vitest'
import { serve } from '../support/loopback.js'
import { node } from './support/binaries.js'
import { jobReport } from './support/expected.js'
import { createFaults } from './support/faults.js'
import { installConsumer } from './support/install-consumers.js'
import { checkout, run } from './support/run.js'

const consumers = inject('consumers')
const manifest = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'))
const specifierOf = (entry) => `jsonapi-kit${entry.slice(1)}`
const command = 'node_modules/.bin/jsonapi-kit'

describe('with no optional peer', () => {
  test("an install brings only the command's dependencies", () => {
    const installed = readdirSync(join(consumers.bare, 'node_modules'))
    const names = installed.filter((name) => !name.startsWith('.'))
    expect(names.sort()).toEqual(['commander', 'jiti', 'jsonapi-kit', 'yaml'])
  })

  test.each(
    ['.', './server', './filter', './atomic', './cache', './presets', './openapi', './node'].map(specifierOf),
  )('%s loads', async (specifier) => {
    const program = `console.log(Object.keys(await import('${specifier}')).length)`
    expect(
      Number(await run(process.execPath, ['--input-type=module', '-e', program], consumers.bare)),
    ).toBeGreaterThan(0)
  })

  test.each([20, 22, 24])('the command prints its help on Node.js %i', async (major) => {
    expect(await run(node(major), [command, '--help'], consumers.bare)).toContain('Usage: jsonapi-kit')
  })
})

const libraryEntries = Object.keys(manifest.exports).filter((entry) => entry !== './package.json')

test.each(libraryEntries.map(specifierOf))('a bundle of %s holds no other package', async (specifier) => {
  const { metafile } = await build({
    absWorkingDir: consumers.peers,
    entryPoints: [specifier],
    bundle: true,
    format: 'esm',
    // For any other platform, an import of one of Node's own modules fails the build.
    platform: specifier === 'jsonapi-kit/node' ? 'node' : 'browser',
    external: Object.keys(manifest.peerDependencies),
    metafile: true,
    write: false,
  })
  const packages = Object.keys(metafile.inputs).map(
    (path) => path.split('node_modules/').at(-1).split('/')[0],
  )
  expect([...new Set(packages)]).toEqual(['jsonapi-kit'])
})

test('an install from a git URL builds the last commit, which does the main job', async () => {
  const folder = await installConsumer(
    join(consumers.folder, 'git'),
    `git+${pathToFileURL(checkout).href.replace(/\/$/, '')}`,
  )
  const output = await run(
    process.execPath,
    ['main.js', `${await serve(createFaults())}/faults`, 'fetch'],
    folder,
  )
  expect(JSON.parse(output)).toEqual(jobReport)
  expect(await run(join(folder, command), ['--help'], folder)).toContain('Usage: jsonapi-kit')
})
