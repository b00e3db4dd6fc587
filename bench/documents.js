import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { defineSchema, toMany, toOne } from 'jsonapi-kit'
import { z } from 'zod'

const WORDS =
  'anchor buoy chart dock eddy ferry gale harbour inlet jetty keel lagoon mast north oar pier'.split(' ')

function words(seed, count) {
  return Array.from({ length: count }, (_, index) => WORDS[(seed * 7 + index * index) % WORDS.length]).join(
    ' ',
  )
}

function resource(type, id, attributes, linkage) {
  const self = `https://api.example.com/${type}/${id}`
  const relationships = Object.fromEntries(Object.entries(linkage).map(([name, data]) => [name, { data }]))
  return { type, id: `${id}`, attributes, relationships, links: { self } }
}

const ref = (type, id) => ({ type, id: `${id}` })
const range = (length) => Array.from({ length }, (_, index) => index)
const moment = (seed) => new Date(Date.UTC(2024, 0, 1, seed)).toISOString()

/** A page of articles with their comments and authors, which link back. It has about 2 KB for each article. */
export function compoundDocument(articles) {
  const people = Math.ceil(articles / 2)
  const data = range(articles).map((id) =>
    resource(
      'articles',
      id,
      {
        title: words(id, 5),
        slug: `article-${id}`,
        body: words(id, 40),
        views: id * 13,
        featured: id % 2 === 0,
        publishedAt: moment(id),
        keywords: words(id, 3).split(' '),
      },
      { author: ref('people', id >> 1), comments: range(3).map((index) => ref('comments', id * 3 + index)) },
    ),
  )
  const comments = range(articles * 3).map((id) =>
    resource(
      'comments',
      id,
      {
        body: words(id, 14),
        votes: id % 17,
        createdAt: moment(id),
        editedAt: id % 4 ? null : moment(id + 1),
      },
      { article: ref('articles', Math.floor(id / 3)), author: ref('people', (id * 5) % people) },
    ),
  )
  const authors = range(people).map((id) =>
    resource(
      'people',
      id,
      {
        name: words(id, 2),
        email: `person${id}@example.com`,
        address: { city: words(id, 1), postcode: `${10000 + id}` },
      },
      {
        articles: [id * 2, id * 2 + 1].filter((each) => each < articles).map((each) => ref('articles', each)),
      },
    ),
  )
  return { data, included: [...comments, ...authors], meta: { total: articles } }
}

export const schema = defineSchema({
  articles: {
    attributes: {
      title: z.string().min(1),
      slug: z.string(),
      body: z.string(),
      views: z.int(),
      featured: z.boolean(),
      publishedAt: z.iso.datetime(),
      keywords: z.array(z.string()),
    },
    relationships: {
      author: toOne('people', { inverse: 'articles' }),
      comments: toMany('comments', { inverse: 'article' }),
    },
  },
  comments: {
    attributes: {
      body: z.string(),
      votes: z.number(),
      createdAt: z.string(),
      editedAt: z.string().nullable(),
    },
    relationships: { article: toOne('articles'), author: toOne('people') },
  },
  people: {
    attributes: {
      name: z.string(),
      email: z.string(),
      address: z.object({ city: z.string(), postcode: z.string() }),
    },
    relationships: { articles: toMany('articles') },
  },
})

/** The texts of the corpus that have primary data, or none where it is absent. */
export function corpusTexts() {
  const folder = join(process.env.JSONAPI_CORPUS ?? '../shared/corpus', 'responses')
  if (!existsSync(folder)) return []
  return readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.json'))
    .map((name) => JSON.parse(readFileSync(join(folder, name), 'utf8')))
    .filter(({ data }) => [data ?? []].flat().length > 0)
    .map((document) => JSON.stringify(document))
}
