import { buildQuery, createClient, defineSchema, type SchemaDefinition, unwrap } from 'jsonapi-kit'
import {
  and,
  contains,
  eq,
  type Filter,
  type FilterDialect,
  gt,
  isNull,
  lt,
  ne,
  not,
  oneOf,
  or,
  rsql,
  startsWith,
} from 'jsonapi-kit/filter'
import { expectTypeOf } from 'vitest'
import { z } from 'zod'
import { blog } from '../support/blog.js'

const client = createClient({ schema: blog, filterDialect: rsql })
const articles = client.resource('articles')
declare const text: string
declare const flag: boolean

// A filter leaves the rest of the inference alone.
const found = await articles.list({ filter: and(eq('title', 'x'), gt('views', 3)), include: ['author'] })
expectTypeOf(unwrap(found)[0]?.author.firstName).toEqualTypeOf<string | undefined>()

articles.list({ filter: or(not(contains('comments.author.firstName', text)), isNull('author')) })
articles.list({
  filter: and(lt('publishedAt', new Date()), ne('publishedAt', null), isNull('author.firstName')),
})
articles.list({
  filter: and(oneOf('id', [text]), eq('author', '9'), eq('author', { type: 'people', id: '9' })),
})
articles.list({ filter: and(eq('title', 'x'), ...(flag ? [gt('views', 1)] : [])) })
articles.list({ filter: flag ? eq('title', 'x') : undefined })
articles.related('1', 'comments', { filter: startsWith('body', 'x') })

// Other forms, and paths that the compiler cannot see, are left to the run time.
const gathered: Filter[] = [eq('title', 'x'), gt('views', 3)]
articles.list({ filter: and(...gathered) })
articles.list({ filter: eq(text, 1) })
articles.list({ filter: { anything: { goes: 1 } } })
articles.list({ filter: 'title==x' })
client.get('/articles', { filter: eq('anything', 1), filterDialect: 'drupal' })
declare const definition: SchemaDefinition
createClient({ schema: defineSchema(definition) })
  .resource('any')
  .list({ filter: eq('anything', 1) })

// @ts-expect-error no such field
articles.list({ filter: eq('titel', 'x') })
// @ts-expect-error no such field, deep in the tree
articles.all({ filter: and(eq('title', 'x'), or(gt('views', 1), not(isNull('author.nmae')))) })
// @ts-expect-error no such field, in one branch
articles.list({ filter: flag ? eq('title', 'x') : eq('titel', 'x') })
// @ts-expect-error no such field, in one of two paths
articles.list({ filter: eq(flag ? 'title' : 'titel', 'x') })
// @ts-expect-error a write-only field
articles.list({ filter: eq('author.password', 'x') })
// @ts-expect-error a field of another type
articles.related('1', 'comments', { filter: eq('title', 'x') })
// @ts-expect-error a string has no fields
articles.list({ filter: gt('title.length', 1) })
// @ts-expect-error views is a number
articles.pages({ filter: and(eq('title', 'x'), gt('views', '3')) })
// @ts-expect-error one item is not a number
articles.list({ filter: oneOf('views', [1, '2']) })
// @ts-expect-error the model's form is a Date
articles.list({ filter: gt('publishedAt', '2024-01-01') })
// @ts-expect-error a title is never null
articles.list({ filter: eq('title', null) })
// @ts-expect-error views is not text
articles.list({ filter: contains('views', '3') })

const items = createClient({
  schema: defineSchema({
    items: {
      attributes: {
        size: z.enum(['s', 'm']),
        labels: z.array(z.string()),
        address: z.object({ city: z.string() }).nullable(),
        counts: z.record(z.string(), z.number()),
        extra: z.unknown(),
      },
    },
  }),
}).resource('items')

items.list({ filter: and(oneOf('size', ['s', 'm']), eq('labels', 'x'), contains('address.city', 'x')) })
items.list({ filter: and(gt('counts.red', 1), eq('extra.a.b', true), contains('extra', 'x')) })
// @ts-expect-error not a member of the enum
items.list({ filter: eq('size', 'xl') })
// @ts-expect-error no such member of the object
items.list({ filter: eq('address.town', 'x') })

// @ts-expect-error undefined is never a value
eq('title', undefined)
// @ts-expect-error null has no order
lt('views', null)
// @ts-expect-error a member may not be left out
and(eq('title', 'x'), undefined)
// @ts-expect-error no such dialect
buildQuery({}, { filterDialect: 'odata' })

export const own: FilterDialect = (filter) => {
  if (filter.op !== 'eq') throw new Error('Only eq')
  expectTypeOf(filter.value).toEqualTypeOf<string | number | bigint | boolean | Date>()
  return [[filter.path.join('.'), `${filter.value}`]]
}
