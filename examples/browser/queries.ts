import { QueryClient } from '@tanstack/query-core'
import { createClient } from 'jsonapi-kit'
import { createQueries } from 'jsonapi-kit/tanstack-query'
import { schema } from './schema.js'

export const queryClient = new QueryClient()
export const queries = createQueries(createClient({ baseUrl: '/api', schema }))
