// The schema of every project here. An author links back to the articles, so a graph of them has cycles.
import { defineSchema, toMany, toOne } from 'jsonapi-kit'
import * as z from 'zod'

const isoDate = z.codec(z.iso.datetime(), z.date(), {
  decode: (text) => new Date(text),
  encode: (date) => date.toISOString(),
})

export const schema = defineSchema({
  articles: {
    attributes: { title: z.string().min(1), publishedAt: isoDate },
    relationships: { author: toOne('people', { inverse: 'articles' }) },
  },
  people: {
    attributes: { name: z.string() },
    relationships: { articles: toMany('articles', { inverse: 'author' }) },
  },
})

export const cyclic = { include: ['author.articles'] }

/** A line that shows whether an article kept its date, its author and the way back. */
export function describeArticle({ title, publishedAt, author }) {
  return `${title} (${publishedAt.getUTCFullYear()}) by ${author.name}: ${author.articles.map(({ title }) => title)}`
}
