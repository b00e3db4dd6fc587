import { createClient } from 'jsonapi-kit'
import { createCache } from 'jsonapi-kit/cache'
import { createQueries } from 'jsonapi-kit/tanstack-query'
import { schema } from './schema.js'

// Trees have no cycles, so React and TanStack Query take them as they are.
const client = createClient({ baseUrl: '/api', schema, models: 'tree', cache: createCache({ schema }) })
const queries = createQueries(client)

export const articles = queries.resource('articles')
export const people = queries.resource('people')
export const tags = queries.resource('tags')
