import type { PGlite } from '@electric-sql/pglite'
import { createSqlSources, pgliteDialect, type SqlSources } from 'jsonapi-kit/sql'
import { Kysely } from 'kysely'
import { schema } from './schema.js'
import { tables } from './tables.js'

/** The blog's sources on a PGlite that has its tables, as a test wants them. */
export function postgres(pglite: PGlite): SqlSources<typeof schema> {
  return createSqlSources({ db: new Kysely({ dialect: pgliteDialect(pglite) }), schema, tables })
}
