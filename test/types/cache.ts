import { QueryClient } from '@tanstack/query-core'
import { createClient, type Model, type ModelOf, unwrap } from 'jsonapi-kit'
import { createCache } from 'jsonapi-kit/cache'
import { createQueries } from 'jsonapi-kit/tanstack-query'
import { expectTypeOf } from 'vitest'
import { blog } from '../support/blog.js'
import * as harbour from '../support/harbour.js'

type WithAuthor = ModelOf<typeof blog, 'articles', { include: ['author'] }>

const cache = createCache({ schema: blog })
const client = createClient({ schema: blog, cache })
const articles = client.resource('articles')

// A watch is typed like its call, and one resource may be deleted.
expectTypeOf(cache.watch(await articles.list({ include: ['author'] })).get()).toEqualTypeOf<WithAuthor[]>()
expectTypeOf(cache.watch(await articles.get('1', { include: ['author'] })).get()).toEqualTypeOf<
  WithAuthor | undefined
>()
expectTypeOf(cache.watch({ type: 'articles', id: '1' }, { include: ['author'] }).get()).toEqualTypeOf<
  WithAuthor | undefined
>()
expectTypeOf(cache.read('articles', '1', { include: ['author'] })).toEqualTypeOf<WithAuthor | undefined>()
expectTypeOf(createCache().read('anything', '1', { include: ['at.all'] })).toEqualTypeOf<Model | undefined>()
// @ts-expect-error The schema has no such type.
cache.read('article', '1')
// @ts-expect-error Articles have no such relationship.
cache.read('articles', '1', { include: ['autor'] })

// `load` adds what it was asked for, and keeps what was there.
const listed = unwrap(await articles.list({ include: ['tags'] }))
const [loaded] = unwrap(await client.load(listed, ['author', 'comments.author']))
expectTypeOf(loaded?.author.firstName).toEqualTypeOf<string | undefined>()
expectTypeOf(loaded?.comments[0]?.author?.firstName).toEqualTypeOf<string | undefined>()
expectTypeOf(loaded?.tags[0]?.label).toEqualTypeOf<string | undefined>()
// @ts-expect-error Articles have no such relationship.
await client.load(listed, ['autor'])

// Routes type the queries.
const queries = createQueries(
  createClient({ schema: harbour.schema, routes: harbour.routes, cache: createCache() }),
)
const inOslo = { path: { port_id: 'oslo' }, params: { version: '1' } }
const boats = await new QueryClient().fetchQuery(
  queries.get('/ports/{port_id}/boats', { ...inOslo, include: ['homePort'] }),
)
expectTypeOf(boats[0]?.homePort?.name).toEqualTypeOf<string | undefined>()
const { pages } = await new QueryClient().fetchInfiniteQuery(queries.pages('/ports/{port_id}/boats', inOslo))
expectTypeOf(pages[0]?.data[0]?.name).toEqualTypeOf<string | undefined>()
queries.resource('boats').get('1')
// @ts-expect-error The API has no such path.
queries.get('/boat')
// @ts-expect-error The API has no list of boats.
queries.resource('boats').list()
