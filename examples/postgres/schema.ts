import { attr, defineSchema, toMany, toOne } from 'jsonapi-kit'
import * as z from 'zod'

export const isoDate = z.codec(z.iso.datetime(), z.date(), {
  decode: (text) => new Date(text),
  encode: (date) => date.toISOString(),
})

export const schema = defineSchema({
  articles: {
    attributes: {
      title: z.string().min(1),
      views: attr(z.number().default(0), { readOnly: true }),
      publishedAt: attr(isoDate.nullable().optional(), { name: 'published-at' }),
    },
    relationships: {
      author: toOne('people', { inverse: 'articles' }),
      comments: toMany('comments', { inverse: 'article' }),
      tags: toMany('tags', { inverse: 'articles' }),
    },
  },
  people: {
    path: 'users',
    attributes: {
      firstName: attr(z.string(), { name: 'first-name' }),
      password: attr(z.string().optional(), { writeOnly: true }),
    },
    relationships: { articles: toMany('articles') },
  },
  comments: {
    attributes: { body: z.string() },
    relationships: {
      article: toOne('articles', { inverse: 'comments', nullable: true }),
      author: toOne('people', { nullable: true }),
    },
  },
  tags: { attributes: { label: z.string() }, relationships: { articles: toMany('articles') } },
})
