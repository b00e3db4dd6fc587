// The API of every project here: our own server, which notes what it is asked.
import { toNodeHandler } from 'jsonapi-kit/node'
import { createServer, createStore } from 'jsonapi-kit/server'
import { schema } from './schema.js'

export function createApi() {
  const store = createStore(schema, {
    people: [{ id: '1', name: 'Zoë' }],
    articles: [
      { id: '1', title: 'One', publishedAt: new Date('1843-06-01'), author: { id: '1' } },
      { id: '2', title: 'Two', publishedAt: new Date('1844-06-01'), author: { id: '1' } },
    ],
  })
  const server = createServer({ schema, sources: store.sources, prefix: '/api' })
  const reads = []
  const writes = []

  async function fetch(request) {
    if (request.method === 'GET') reads.push(request.url.replace(/^.*?\/api/, ''))
    if (request.method === 'PATCH') writes.push((await request.clone().json()).data)
    return server.fetch(request)
  }

  /** Changes the author behind the app's back. */
  async function renameAuthor(name) {
    const body = JSON.stringify({ data: { type: 'people', id: '1', attributes: { name } } })
    const headers = { 'content-type': 'application/vnd.api+json' }
    await server.fetch('http://api.test/api/people/1', { method: 'PATCH', headers, body })
  }

  return { handle: toNodeHandler({ fetch }), reads, writes, renameAuthor }
}
