import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { build } from 'esbuild'
import pg from 'pg'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { killInTransaction } from '../../../bench/server/killed-write.js'
import { sendMixedWrites } from '../../../bench/server/mixed-writes.js'
import { ARTICLES, withTwoProcesses } from '../../../bench/server/two-processes.js'
import { startPostgres } from '../../support/postgres-server.js'

const folder = mkdtempSync(join(tmpdir(), 'jsonapi-kit-processes-'))
const program = join(folder, 'server.cjs')
let postgres

beforeAll(async () => {
  const entryPoints = ['bench/server/sql-process.js']
  await build({
    entryPoints,
    outfile: program,
    bundle: true,
    platform: 'node',
    tsconfig: 'test/tsconfig.json',
  })
  postgres = await startPostgres()
})
afterAll(async () => {
  await postgres?.stop()
  rmSync(folder, { recursive: true })
})

const run = (args, work) => withTwoProcesses({ url: postgres.url, program, args }, work)

test('two processes take 2,000 concurrent writes with none lost, none dangling, no deadlock and no 5xx', async () => {
  expect((await run([], sendMixedWrites)).writes).toBe(2000)
})

test('under the same writes, what authorize saw is still so when its write is made', async () => {
  const { raised, versions } = await run(['authorize'], sendMixedWrites)
  expect([raised >= ARTICLES, versions]).toEqual([true, raised])
})

test('a process that is killed in mid-transaction leaves nothing half done', () =>
  run(['authorize'], killInTransaction))

test('a write to a row that something else keeps locked is a 503, and works once the lock is gone', () =>
  run([], async ([{ call }]) => {
    const holder = new pg.Client(postgres.url)
    onTestFinished(() => holder.end())
    await holder.connect()
    await holder.query(`begin; select from tags where id = 'kept1' for update`)
    expect((await call('DELETE', '/tags/kept1')).status).toBe(503)
    await holder.query('rollback')
    expect((await call('DELETE', '/tags/kept1')).status).toBe(204)
  }))
