import { defineSchema, toMany, toOne } from 'jsonapi-kit'
import { createServer, createStore } from 'jsonapi-kit/server'

// A Standard Schema of our own, so that the job needs no peer.
const text = {
  '~standard': {
    version: 1,
    vendor: 'consumer',
    validate: (value) =>
      typeof value === 'string' && value ? { value } : { issues: [{ message: 'No text' }] },
  },
}

export const schema = defineSchema({
  articles: {
    attributes: { title: text },
    relationships: { author: toOne('people'), comments: toMany('comments', { inverse: 'article' }) },
  },
  people: { attributes: { name: text } },
  comments: {
    attributes: { body: text },
    relationships: { article: toOne('articles'), author: toOne('people') },
  },
})

export const seed = {
  people: [
    { id: '1', name: 'Ada' },
    { id: '2', name: 'Charles' },
  ],
  articles: [{ id: '1', title: 'Notes on the Engine ✓', author: { id: '1' } }],
  comments: [{ id: '1', body: 'Admirable', article: { id: '1' }, author: { id: '2' } }],
}

export function createBlogServer() {
  return createServer({ schema, sources: createStore(schema, seed).sources, prefix: '/api' })
}
