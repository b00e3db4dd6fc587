import { defineSchema, toMany, toOne } from 'jsonapi-kit'
import * as z from 'zod'

export const schema = defineSchema({
  articles: {
    attributes: { title: z.string().min(1, 'Give the article a title.'), summary: z.string() },
    relationships: { author: toOne('people'), tags: toMany('tags') },
  },
  people: { attributes: { name: z.string() } },
  tags: { attributes: { label: z.string() } },
})
