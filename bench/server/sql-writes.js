// Two server processes on one database: under concurrent writes, and when one is killed.
import assert from 'node:assert/strict'
import { startPostgres } from '../../test/support/postgres-server.js'
import { printTable } from '../measure.js'
import { killInTransaction } from './killed-write.js'
import { sendMixedWrites } from './mixed-writes.js'
import { SOCKETS, withTwoProcesses } from './two-processes.js'

const postgres = await startPostgres()
const plain = { url: postgres.url, program: new URL('sql-process.js', import.meta.url) }
const guarded = { ...plain, args: ['authorize'] }

const results = {
  'no rules': await withTwoProcesses(plain, sendMixedWrites),
  authorize: await withTwoProcesses(guarded, sendMixedWrites),
}
assert.equal(results.authorize.versions, results.authorize.raised)
printTable(
  `PostgreSQL: two processes, ${2 * SOCKETS} requests in flight. None was lost, dangled, deadlocked or got a 5xx`,
  ['server', 'writes', 'seconds', 'writes a second'],
  Object.entries(results).map(([name, { writes, seconds }]) => [
    name,
    writes,
    seconds.toFixed(1),
    Math.round(writes / seconds),
  ]),
)
await withTwoProcesses(guarded, killInTransaction)
console.log(
  '\nA process that was killed in mid-transaction left nothing, and the other then made the same write.',
)
await postgres.stop()
