import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { describe, expect, inject, onTestFinished, test } from 'vitest'
import { serve } from '../support/loopback.js'
import { bun, deno, node, pglite, workerd } from './support/binaries.js'
import { apiReport, jobReport, mocksReport } from './support/expected.js'
import { createFaults } from './support/faults.js'
import { checkout, run, start } from './support/run.js'

const consumers = inject('consumers')
const serveFaults = async () => `${await serve(createFaults())}/faults`

const transports = [
  { title: 'fetch, with no peer installed', transport: 'fetch', consumer: 'bare' },
  { title: 'axios', transport: 'axios', consumer: 'peers' },
  { title: 'ky 1', transport: 'ky', consumer: 'peers' },
  { title: 'ky 2', transport: 'ky', consumer: 'next' },
]

function testMainJob(command, flags = [], rows = transports) {
  for (const { title, transport, consumer } of rows) {
    test(`does the main job on ${title}`, async () => {
      const output = await run(
        command(),
        [...flags, 'main.js', await serveFaults(), transport],
        consumers[consumer],
      )
      expect(JSON.parse(output)).toEqual(jobReport)
    })
  }
}

test.each([
  ['peers', 'ky', 1],
  ['peers', 'msw', 2],
  ['next', 'ky', 2],
  ['next', 'msw', 3],
])('the consumer %s has %s %i', (consumer, name, major) => {
  const manifest = readFileSync(join(consumers[consumer], 'node_modules', name, 'package.json'), 'utf8')
  expect(Number.parseInt(JSON.parse(manifest).version, 10)).toBe(major)
})

describe.each([20, 22, 24])('Node.js %i', (major) => {
  // ky 2 and msw 3 need Node.js 22.
  const isSupported = ({ consumer }) => major >= 22 || consumer !== 'next'

  testMainJob(() => node(major), [], transports.filter(isSupported))

  test('loads every entry and does the main job through require', async () => {
    const output = await run(node(major), ['require.cjs', await serveFaults()], consumers.peers)
    expect(JSON.parse(output)).toEqual(jobReport)
  })

  const mocks = [
    { msw: 2, consumer: 'peers' },
    { msw: 3, consumer: 'next' },
  ]
  test.each(mocks.filter(isSupported))('serves the mocks through msw $msw', async ({ consumer }) => {
    // A request that msw lets through ends here.
    const url = await serve((_request, response) => response.writeHead(501).end())
    for (const transport of ['fetch', 'axios', 'ky']) {
      const output = await run(node(major), ['mocks.js', `${url}/api`, transport], consumers[consumer])
      expect(JSON.parse(output), transport).toEqual(mocksReport)
    }
  })

  if (major >= 22) {
    test('passes the contract suite of the transports, with ky 2', async () => {
      const args = [
        'node_modules/vitest/vitest.mjs',
        'run',
        '--reporter=verbose',
        'test/client/send/transports.test.ts',
      ]
      expect(await run(node(major), args, checkout)).toMatch(/✓.*ky.?2/)
    })
  }
})

test('a schema is served from SQL through kysely 0.29, which needs Node.js 22', async () => {
  expect(readFileSync(join(consumers.next, 'node_modules/kysely/package.json'), 'utf8')).toContain(
    '"version": "0.29.',
  )
  expect(JSON.parse(await run(node(22), ['sql.js', pglite()], consumers.next))).toEqual(apiReport)
})

describe('Bun', () => testMainJob(bun, ['--no-install']))

describe('Deno', () => testMainJob(deno, ['run', '--cached-only', '--allow-net=127.0.0.1', '--allow-env']))

describe('workerd', () => {
  for (const { title, transport, consumer } of transports) {
    test(`does the main job on ${title}`, async () => {
      await build({
        absWorkingDir: consumers[consumer],
        entryPoints: ['worker.js'],
        outfile: 'worker.bundle.js',
        bundle: true,
        format: 'esm',
        conditions: ['workerd', 'worker'],
        external: consumer === 'bare' ? ['axios', 'ky'] : [],
      })
      const { line, stop } = await start(
        workerd(),
        ['serve', 'worker.capnp', '--control-fd=1'],
        consumers[consumer],
      )
      onTestFinished(stop)
      const query = new URLSearchParams({ transport, faults: await serveFaults() })
      const response = await fetch(`http://127.0.0.1:${JSON.parse(line).port}/job?${query}`)
      expect(await response.json()).toEqual(jobReport)
    })
  }
})
