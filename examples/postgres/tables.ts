import { type Tables, tablesSql } from 'jsonapi-kit/sql'
import { schema } from './schema.js'

/** The one place where this database departs from the convention. */
export const tables: Tables<typeof schema> = {
  articles: {
    relationships: { tags: { joinTable: 'article_tags', column: 'article_id', targetColumn: 'tag_id' } },
  },
}

/** The SQL that makes the tables, for a migration. */
export const DDL = tablesSql({ schema, tables })
