import fc from 'fast-check'
import { buildQuery } from 'jsonapi-kit'
import { and, eq, gt, or } from 'jsonapi-kit/filter'
import { parseQuery, parseRequest } from 'jsonapi-kit/server'
import { expect, test } from 'vitest'
import { blog } from '../../support/blog.js'

const format = { schema: blog, type: 'articles', filterDialect: 'json' }

test('parseQuery gives back what buildQuery was given', () => {
  const filter = and(gt('publishedAt', new Date(0)), or(eq('author.id', '1'), eq('views', 3)))
  const options = {
    include: ['comments.author'],
    fields: { people: ['firstName'], tags: [] },
    sort: ['-publishedAt'],
    page: { number: 2, size: 5 },
    params: { myFlag: 'a' },
  }
  const parsed = parseQuery(blog, 'articles', buildQuery({ ...options, filter }, format))
  expect(parsed).toMatchObject(options)
  expect(parsed.filter.node).toEqual(filter.node)
  expect(
    parseQuery(blog, 'articles', buildQuery(parsed, { schema: blog, type: 'articles' })).normalForm,
  ).toBe(parsed.normalForm)
})

test('different spellings of one query have one normal form, which is its own normal form', () => {
  const [first, second] = [
    'page[size]=2&include=tags,comments,comments.author&fields[articles]=views,title&filter[views][gt]=3&filter[id]=1,2',
    '?filter[id][]=2&filter[id][]=1&filter=[{"name":"views","op":"gt","val":3}]&fields%5Barticles%5D=title,views,title&include=comments.author,tags&page[size]=02',
  ].map((search) => parseQuery(blog, 'articles', search).normalForm)
  expect(first).toBe(second)
  expect(parseQuery(blog, 'articles', first).normalForm).toBe(first)
})

test('any text in a filter comes back as it went in', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme', minLength: 1 }), (title) => {
      for (const filter of [eq('title', title), { title: { eq: title } }]) {
        const { normalForm } = parseQuery(blog, 'articles', buildQuery({ filter }, format))
        expect(parseQuery(blog, 'articles', normalForm).filter.node).toEqual({
          op: 'eq',
          path: ['title'],
          value: title,
        })
      }
    }),
    { seed: 2 },
  )
})

test('parseRequest names the route, and refuses with an HttpError', () => {
  const options = { baseUrl: 'https://api.test/v1' }
  expect(parseRequest(blog, '/v1/users/a%2fb/relationships/articles/?sort=title', options)).toMatchObject({
    kind: 'relationship',
    type: 'people',
    id: 'a/b',
    relationship: 'articles',
    normalForm: '/users/a%2Fb/relationships/articles?sort=title',
  })
  expect(() => parseRequest(blog, new Request('https://api.test/v1/nothing'), options)).toThrow(
    expect.objectContaining({ status: 404 }),
  )
  expect(() => parseRequest(blog, '/articles/1?sort=title')).toThrow(expect.objectContaining({ status: 400 }))
})
