// Lets Kysely use PGlite, as a pool with one connection.

import { type Dialect, PostgresDialect, type PostgresPool } from 'kysely'

/** The part of a `PGlite` that is used. */
export interface PgliteDatabase {
  query(text: string, parameters: unknown[]): Promise<{ rows: unknown[]; affectedRows?: number | undefined }>
  close(): Promise<void>
}

/** For each database, what resolves when the last one to ask for its connection has let go. */
const queues = new WeakMap<PgliteDatabase, Promise<void>>()

async function takeTurn(pglite: PgliteDatabase): Promise<() => void> {
  const earlier = queues.get(pglite)
  let release = (): void => undefined
  queues.set(
    pglite,
    new Promise((resolve) => {
      release = resolve
    }),
  )
  await earlier
  return release
}

/**
 * A Kysely dialect for PGlite, the PostgreSQL that runs inside your process.
 *
 * @example const db = new Kysely({ dialect: pgliteDialect(new PGlite()) })
 */
export function pgliteDialect(pglite: PgliteDatabase): Dialect {
  async function query(text: string, parameters: unknown[]): Promise<object> {
    const { rows, affectedRows = 0 } = await pglite.query(text, parameters)
    // Kysely passes the count on only for a command that changes rows, and PGlite does not name the command.
    return { rows, rowCount: affectedRows, command: 'UPDATE' }
  }
  const pool = {
    connect: async (): Promise<object> => ({ query, release: await takeTurn(pglite) }),
    end: (): Promise<void> => pglite.close(),
  }
  // The rest of a pool is for streaming and for cancelling, which PGlite lacks.
  return new PostgresDialect({ pool: pool as PostgresPool })
}
