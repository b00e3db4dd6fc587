import { attr, defineSchema, toMany, toOne } from 'jsonapi-kit'
import { createServer, createStore } from 'jsonapi-kit/server'
import { z } from 'zod'
import { isoDate } from '../../support/blog.js'

export const schema = defineSchema(
  {
    books: {
      attributes: {
        title: z.string(),
        subtitle: z.string().nullable(),
        pageCount: z.int(),
        inPrint: z.boolean(),
        soldAt: isoDate.nullable(),
        created: z.string(),
        codes: z.array(z.string()).default([]),
        body: z.object({ value: z.string(), words: z.number() }).optional(),
        secret: attr(z.string().optional(), { writeOnly: true }),
      },
      relationships: { author: toOne('people', { nullable: true }), tags: toMany('tags') },
    },
    people: { attributes: { firstName: z.string() } },
    tags: { attributes: { label: z.string(), drupal_internal__tid: z.int() } },
  },
  { keyCase: 'snake' },
)

const tags = (...ids) => ids.map((id) => ({ id }))

export const seed = {
  people: [
    { id: '1', firstName: 'Ada' },
    { id: '2', firstName: "O'Neil" },
  ],
  tags: [
    { id: '1', label: 'sea', drupal_internal__tid: 11 },
    { id: '2', label: 'sand', drupal_internal__tid: 12 },
  ],
  books: [
    {
      id: '1',
      title: 'Dune',
      subtitle: null,
      pageCount: 400,
      inPrint: true,
      soldAt: new Date('2024-01-02'),
      created: '2020-01-01T01:00:00+01:00',
      codes: ['a', 'b'],
      body: { value: 'Spice', words: 5 },
      author: { id: '1' },
      tags: tags('2'),
    },
    {
      id: '2',
      title: 'Dune, again',
      subtitle: 'null',
      pageCount: 90,
      inPrint: false,
      soldAt: new Date('2024-03-04T05:06:07Z'),
      created: '2021-01-01T00:00:00+00:00',
      codes: ['b'],
      body: { value: 'Worms', words: 50 },
      author: { id: '2' },
      tags: tags('1', '2'),
    },
    {
      id: '3',
      title: '100% "dune"',
      subtitle: 'Ünder',
      pageCount: 200,
      inPrint: true,
      soldAt: null,
      created: '2022-01-01T00:00:00+00:00',
      author: null,
      tags: tags(),
    },
    {
      id: '4',
      title: 'Sea',
      subtitle: '',
      pageCount: 0,
      inPrint: false,
      soldAt: null,
      created: '2023-01-01T00:00:00+00:00',
      author: { id: '1' },
      tags: tags('1'),
    },
  ],
}

/** Asks a server that reads a dialect for books. It gives their ids, or the status, parameter and detail of a refusal. */
export function asker(options, books = seed.books) {
  const server = createServer({
    schema,
    sources: createStore(schema, { ...seed, books }).sources,
    ...options,
  })
  return async (query) => {
    const response = await server.fetch(`http://shelf.test/books?${query}`)
    const { data, errors } = await response.json()
    if (data) return data.map(({ id }) => id).join(' ')
    return `${response.status} ${errors[0].source?.parameter}: ${errors[0].detail}`
  }
}
