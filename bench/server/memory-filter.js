// A filter through two relationships, which must take time in proportion to the records.
import assert from 'node:assert/strict'
import { createServer, createStore } from 'jsonapi-kit/server'
import { compare, printTable } from '../measure.js'
import { schema } from './blog.js'

const SIZES = [1000, 10_000, 100_000]

function toTask(size) {
  const people = ['1', '2'].map((id) => ({ id, name: id }))
  const articles = Array.from({ length: size }, (_, index) => ({
    title: `Article ${index}`,
    author: { id: `${(index % 2) + 1}` },
  }))
  const server = createServer({ schema, sources: createStore(schema, { people, articles }).sources })
  return async () => {
    const response = await server.fetch(`/articles?filter[author.articles.title]=Article ${size - 1}`)
    assert.equal((await response.json()).meta.total, size / 2)
  }
}

const timed = await compare(Object.fromEntries(SIZES.map((size) => [size, toTask(size)])), 9)
printTable(
  'The memory store: articles whose author has an article with a given title',
  ['records', 'ms', 'beside 1,000 records'],
  SIZES.map((size) => [size, timed[size].ms.toFixed(1), timed[size].ratio.toFixed(1)]),
)
