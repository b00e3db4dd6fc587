// Runs a write in a transaction that cannot end in a deadlock with another of ours.
//
// A write locks rows as it learns of them, so two writes can come to wait for each other. Each therefore waits only
// briefly, and starts again. The last attempt runs alone: all writes share one advisory lock, and it takes that whole.

import { sql } from 'kysely'
import { HttpError } from '../../src/server/http-error.js'
import type { DatabaseError } from './refusal.js'
import { type Executor, run, type Sql } from './statement.js'

interface Attempt {
  gate: 'pg_advisory_xact_lock_shared' | 'pg_advisory_xact_lock'
  /** How long it waits for any one row. */
  lockTimeout: string
}

/** "jsonapi" in ASCII. */
const GATE_KEY = '29963269961773161'
const GATE_TIMEOUT = '30s'

const BESIDE_OTHERS: Attempt = { gate: 'pg_advisory_xact_lock_shared', lockTimeout: '100ms' }
const ALONE: Attempt = { gate: 'pg_advisory_xact_lock', lockTimeout: '5s' }
const ATTEMPTS = [BESIDE_OTHERS, BESIDE_OTHERS, ALONE]

/** A lock that was not to be had, a deadlock, and a failure to serialise. */
const CONTENTION = ['55P03', '40P01', '40001']

/** What a statement of `authorize` throws is the cause of a refusal. */
function isContention(error: unknown): boolean {
  const { code, cause } = (error ?? {}) as DatabaseError
  return [code, (cause as DatabaseError | undefined)?.code].some((each) => CONTENTION.includes(`${each}`))
}

function waitAtMost(time: string): Sql {
  return sql`set_config('lock_timeout', ${time}, true)`
}

function attempt<T>(
  db: Executor,
  { gate, lockTimeout }: Attempt,
  work: (inside: Executor) => Promise<T>,
): Promise<T> {
  return db
    .transaction()
    .setIsolationLevel('read committed')
    .execute(async (inside) => {
      const enter = sql.raw(`${gate}(${GATE_KEY})`)
      await run(inside, sql`select ${waitAtMost(GATE_TIMEOUT)}, ${enter}, ${waitAtMost(lockTimeout)}`)
      return work(inside)
    })
}

export async function transact<T>(db: Executor, work: (inside: Executor) => Promise<T>): Promise<T> {
  let cause: unknown
  for (const each of ATTEMPTS) {
    try {
      return await attempt(db, each, work)
    } catch (error) {
      if (!isContention(error)) throw error
      cause = error
    }
  }
  const detail = 'Something else holds what this write needs. Nothing was written; try again'
  throw Object.assign(new HttpError(503, detail, { 'retry-after': '1' }), { cause })
}
