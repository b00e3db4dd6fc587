import { defineSchema, toOne } from 'jsonapi-kit'
import { createServer } from 'jsonapi-kit/server'
import { createSqlSources, createTables } from 'jsonapi-kit/sql'
import type { Kysely } from 'kysely'
import * as z from 'zod'

declare const db: Kysely<{ boats: { id: string } }>

const schema = defineSchema({
  boats: { attributes: { name: z.string() }, relationships: { owner: toOne('users') } },
  users: { attributes: { email: z.string() } },
})

createServer({
  schema,
  context: () => ({ user: { id: '1', isAdmin: false } }),
  ...createSqlSources({ db, schema }),
  authorize: ({ before, context }) => context.user.isAdmin || before?.owner?.id === context.user.id,
})

createServer({
  schema,
  ...createSqlSources({ db, schema }),
  authorize({ type, changes }) {
    if (type === 'boats') changes.name satisfies string | undefined
    else changes.name satisfies undefined
    // @ts-expect-error No type has this field.
    return changes.colour === 'red'
  },
})

createServer({
  schema,
  ...createSqlSources({ db, schema }),
  authorize: ({ action, id, before }) => action === 'create' || before.id === id.trim(),
})

createTables({ db, schema, tables: { boats: { columns: { name: 'title' } }, users: false } })
// @ts-expect-error It is not a type.
createSqlSources({ db, schema, tables: { ships: {} } })
// @ts-expect-error It is a relationship, not an attribute.
createSqlSources({ db, schema, tables: { boats: { columns: { owner: 'user_id' } } } })
