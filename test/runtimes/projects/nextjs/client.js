import { createClient } from 'jsonapi-kit'
import { unstable_rethrow } from 'next/navigation'
import origin from './origin.json'
import { schema } from './schema.js'

export const client = createClient({
  baseUrl: `${origin}/api`,
  schema,
  models: 'tree',
  rethrow: unstable_rethrow,
})
