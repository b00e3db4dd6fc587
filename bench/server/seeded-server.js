// Serves one store of a given size from a process of its own: node seeded-server.js NAME RECORDS
import { createServer as createHttpServer } from 'node:http'
import fortune from 'fortune'
import fortuneHttp from 'fortune-http'
import fortuneJsonApi from 'fortune-json-api'
import { defineSchema, toMany, toOne } from 'jsonapi-kit'
import { toNodeHandler } from 'jsonapi-kit/node'
import { createServer, createStore } from 'jsonapi-kit/server'
import { z } from 'zod'

const [name, records] = process.argv.slice(2)
const rows = (share, make) =>
  Array.from({ length: Number(records) * share }, (_, index) => ({ id: `${index + 1}`, ...make(index) }))
const people = rows(0.1, (index) => ({ name: `Person ${index}` }))
const articles = rows(0.3, (index) => ({
  title: `Article ${index}`,
  views: index,
  author: `${Math.floor(index / 3) + 1}`,
}))
const comments = rows(0.6, (index) => ({ body: `Comment ${index}`, article: `${(index >> 1) + 1}` }))

function ours() {
  const schema = defineSchema({
    people: {
      attributes: { name: z.string() },
      relationships: { articles: toMany('articles', { inverse: 'author' }) },
    },
    articles: {
      attributes: { title: z.string(), views: z.number() },
      relationships: { author: toOne('people'), comments: toMany('comments', { inverse: 'article' }) },
    },
    comments: { attributes: { body: z.string() }, relationships: { article: toOne('articles') } },
  })
  const { sources } = createStore(schema, {
    people,
    articles: articles.map((article) => ({ ...article, author: { id: article.author } })),
    comments: comments.map((comment) => ({ ...comment, article: { id: comment.article } })),
  })
  return toNodeHandler(createServer({ schema, sources }))
}

async function theirs() {
  const store = fortune(
    {
      person: { name: String, articles: [Array('article'), 'author'] },
      article: {
        title: String,
        views: Number,
        author: ['person', 'articles'],
        comments: [Array('comment'), 'article'],
      },
      comment: { body: String, article: ['article', 'comments'] },
    },
    // Its memory adapter otherwise keeps only the last thousand records of a type.
    { adapter: [fortune.adapters.memory, { recordsPerType: 0 }] },
  )
  await store.connect()
  const idsFrom = (id, count) =>
    Array.from({ length: count }, (_, index) => `${(id - 1) * count + index + 1}`)
  await store.adapter.create(
    'person',
    people.map((person) => ({ ...person, articles: idsFrom(person.id, 3) })),
  )
  await store.adapter.create(
    'article',
    articles.map((article) => ({ ...article, comments: idsFrom(article.id, 2) })),
  )
  await store.adapter.create('comment', comments)
  const listener = fortuneHttp(store, {
    serializers: [[fortuneJsonApi, { castNumericIds: false, jsonSpaces: 0 }]],
    compression: false,
  })
  return (request, response) => listener(request, response).catch(console.error)
}

const server = createHttpServer(name === 'fortune' ? await theirs() : ours())
server.keepAliveTimeout = 600_000
server.listen(0, '127.0.0.1', () => process.send(server.address().port))
process.on('disconnect', () => process.exit())
