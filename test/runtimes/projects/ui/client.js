import { createClient } from 'jsonapi-kit'
import { schema } from './schema.js'

export const client = createClient({ baseUrl: '/api', schema, models: 'tree' })
export const articles = client.resource('articles')
