// The schema of the server's benchmarks, and a connection to its database.
import { defineSchema, toMany, toOne } from 'jsonapi-kit'
import { Kysely, PostgresDialect } from 'kysely'
import pg from 'pg'
import { z } from 'zod'

const isoDate = z.codec(z.iso.datetime(), z.date(), {
  decode: (text) => new Date(text),
  encode: (date) => date.toISOString(),
})

export const schema = defineSchema({
  people: {
    attributes: { name: z.string() },
    relationships: { articles: toMany('articles', { inverse: 'author' }) },
  },
  articles: {
    attributes: {
      title: z.string(),
      status: z.enum(['draft', 'published']).default('draft'),
      publishedAt: isoDate.optional(),
      version: z.int().default(0),
    },
    relationships: {
      author: toOne('people'),
      comments: toMany('comments', { inverse: 'article' }),
      tags: toMany('tags', { inverse: 'articles' }),
    },
  },
  comments: {
    attributes: { body: z.string() },
    relationships: {
      article: toOne('articles', { nullable: true }),
      // No foreign key can guard a link to one of several types.
      mentions: toOne(['tags', 'people'], { nullable: true }),
    },
  },
  tags: { relationships: { articles: toMany('articles') } },
})

export function connect(url, log) {
  const pool = new pg.Pool({ connectionString: url, idleTimeoutMillis: 0 })
  return { pool, db: new Kysely({ dialect: new PostgresDialect({ pool }), log }) }
}
