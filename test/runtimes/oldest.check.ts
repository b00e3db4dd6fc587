import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { serve } from '../support/loopback.js'
import { pglite } from './support/binaries.js'
import { typeErrors } from './support/compile.js'
import { apiReport, jobReport, mocksReport } from './support/expected.js'
import { createFaults } from './support/faults.js'
import { installProject } from './support/projects.js'
import { checkout, run } from './support/run.js'

const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))

describe('with the oldest version of each peer', () => {
  let folder
  beforeAll(async () => {
    folder = await installProject('oldest')
    cpSync(join(checkout, 'test/runtimes/programs'), folder, { recursive: true })
  })

  const reportOf = async (...args) => JSON.parse(await run(process.execPath, args, folder))

  // The patch may differ: query-core has no 5.90.0, and zod 3.25.0 was published without its code.
  test.each(Object.entries(manifestOf(checkout).peerDependencies))(
    '%s is at the start of %s',
    (name, range) => {
      const minorOf = (version) => version.match(/\d+\.\d+/)[0]
      expect(minorOf(manifestOf(join(folder, 'node_modules', name)).version)).toBe(minorOf(range))
    },
  )

  test.each(['axios', 'ky'])('the main job is done on %s', async (transport) => {
    expect(await reportOf('main.js', `${await serve(createFaults())}/faults`, transport)).toEqual(jobReport)
  })

  test('a schema is served from SQL through kysely', async () => {
    expect(await reportOf('sql.js', pglite())).toEqual(apiReport)
  })

  test('the mocks are served through msw', async () => {
    // A request that msw lets through ends here.
    const url = await serve((_request, response) => response.writeHead(501).end())
    expect(await reportOf('mocks.js', `${url}/api`, 'fetch')).toEqual(mocksReport)
  })

  test.each([
    ['3.25', 'zod'],
    ['4 inside 3.25', 'zod/v4'],
    ['4.0', 'zod-4'],
  ])('a schema on zod %s serves the client, the server and TanStack Query', async (_version, specifier) => {
    expect(await reportOf('zod.js', specifier)).toEqual({
      created: {
        type: 'people',
        id: '2',
        name: 'Mary',
        role: 'guest',
        visits: 0,
        friends: [{ type: 'people', id: '1' }],
      },
      isInvalidated: true,
      filtered: ['Augusta'],
      refusedByClient: ['name'],
      refusedByServer: ['name'],
      isMadeUp: true,
    })
  })

  const compiler = () => join(folder, 'node_modules/typescript-5.4')

  test('TypeScript 5.4 compiles our declarations, and a project with no peer', async () => {
    expect(
      await typeErrors(folder, compiler(), ['without-peers.ts'], { module: 'nodenext', types: [] }),
    ).toBe('')
  })

  test('TypeScript 5.4 compiles a project with the peers', async () => {
    // The declarations of this zod have errors of their own.
    const options = { module: 'esnext', moduleResolution: 'bundler', types: ['node'], skipLibCheck: true }
    expect(await typeErrors(folder, compiler(), ['with-peers.ts'], options)).toBe('')
  })
})
