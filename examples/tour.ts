import { once } from 'node:events'
import http from 'node:http'
import type { AddressInfo } from 'node:net'
import { createClient, defineSchema, type JsonApiResponse, match, toMany, toOne, unwrap } from 'jsonapi-kit'
import { toNodeHandler } from 'jsonapi-kit/node'
import { createServer, createStore } from 'jsonapi-kit/server'
import * as z from 'zod'

const schema = defineSchema({
  articles: {
    attributes: { title: z.string().min(1) },
    relationships: { author: toOne('people'), comments: toMany('comments') },
  },
  people: { attributes: { name: z.string() } },
  comments: { attributes: { body: z.string() }, relationships: { author: toOne('people') } },
})

const store = createStore(schema, {
  people: [
    { id: '1', name: 'Ada Lovelace' },
    { id: '2', name: 'Charles Babbage' },
  ],
  comments: [
    { id: '1', body: 'Better than the paper that it annotates.', author: { id: '2' } },
    { id: '2', body: 'Wait until you reach note G.', author: { id: '1' } },
  ],
  articles: [
    { id: '1', title: 'Notes on the Engine', author: { id: '1' }, comments: [{ id: '1' }, { id: '2' }] },
  ],
})

// Two paths misbehave as a proxy might. All others are the JSON:API server.
const api = toNodeHandler(createServer({ schema, sources: store.sources }))
const server = http.createServer((request, response) => {
  if (request.url === '/hang-up') request.socket.destroy()
  else if (request.url === '/sign-in') response.setHeader('content-type', 'text/html').end('<h1>Sign in</h1>')
  else api(request, response)
})
await once(server.listen(0, '127.0.0.1'), 'listening')
// Only a server on a pipe has a string for its address.
const baseUrl = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
console.log(`A JSON:API server is listening on ${baseUrl}`)

const client = createClient({ baseUrl, schema })
const articles = client.resource('articles')

function show(response: JsonApiResponse<unknown>): void {
  const summary = match(response, {
    Success: ({ status }) => `${status}`,
    ServerError: ({ status, errors }) => `${status}: ${errors[0]?.detail}`,
    NetworkError: ({ reason, error }) => `(${reason}): ${error.message}`,
    UnknownError: ({ error }) => `(${error.code}): ${error.message}`,
  })
  console.log(`  ${response.kind} ${summary}`)
}

console.log("\nA read with includes: articles.get('1', { include: ['author', 'comments.author'] })")
const read = await articles.get('1', { include: ['author', 'comments.author'] })
show(read)
const article = unwrap(read)
console.log(`  "${article.title}" by ${article.author.name}`)
for (const { author, body } of article.comments) console.log(`    ${author.name}: ${body}`)

console.log("\nA write: articles.create({ title: 'Note G', author: article.author })")
const written = await articles.create({ title: 'Note G', author: article.author })
show(written)
console.log(`  ${JSON.stringify(unwrap(written))}`)

console.log("\nThe server refuses: articles.get('99')")
show(await articles.get('99'))

console.log("\nThe connection breaks: client.get('/hang-up')")
show(await client.get('/hang-up'))

console.log("\nA 200 that is not JSON:API: client.get('/sign-in')")
show(await client.get('/sign-in'))

server.close().closeAllConnections()
