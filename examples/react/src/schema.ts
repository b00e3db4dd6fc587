import { attr, defineSchema, toMany, toOne } from 'jsonapi-kit'
import * as z from 'zod'

const date = z.codec(z.iso.datetime(), z.date(), {
  decode: (text) => new Date(text),
  encode: (day) => day.toISOString(),
})

export const schema = defineSchema(
  {
    articles: {
      attributes: {
        title: z.string().min(1, 'Give the article a title.'),
        summary: z.string(),
        starred: z.boolean().default(false),
        createdAt: attr(
          date.default(() => new Date()),
          { readOnly: true },
        ),
      },
      relationships: { author: toOne('people'), tags: toMany('tags'), comments: toMany('comments') },
    },
    comments: {
      attributes: { body: z.string() },
      relationships: { author: toOne('people'), article: toOne('articles', { inverse: 'comments' }) },
    },
    people: { attributes: { name: z.string() } },
    tags: { attributes: { label: z.string() } },
  },
  { meta: z.object({ total: z.number().optional() }).optional() },
)
