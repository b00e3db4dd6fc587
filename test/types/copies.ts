import {
  createClient,
  type Draft,
  isLoaded,
  type Model,
  type ModelOf,
  toPlain,
  track,
  unwrap,
} from 'jsonapi-kit'
import { expectTypeOf } from 'vitest'
import { blog } from '../support/blog.js'

const client = createClient({ schema: blog })
const articles = client.resource('articles')
const article = unwrap(await articles.get('1', { include: ['author', 'comments.author'] }))

// A draft has its model's type, unless it is declared as one that may be linked anew.
expectTypeOf(track(article)).toEqualTypeOf<typeof article>()
const draft: Draft<typeof article> = track(article)
if (isLoaded(draft.author)) expectTypeOf(draft.author.firstName).toBeString()
// @ts-expect-error it may have been set to an identifier
draft.author.firstName
draft.author = { type: 'people', id: '9' }
draft.comments.push({ type: 'comments', id: '7' })
draft.comments = [...article.comments, { type: 'comments', id: '7' }]
await articles.update(draft)
// @ts-expect-error a tag is no person
draft.author = { type: 'tags', id: '9' }

// What toPlain gives fits the model's type, and is still an object of unknown members.
type Comment = ModelOf<typeof blog, 'comments', { include: ['author'] }>
declare const comments: Comment[]
toPlain(comments) satisfies Comment[]
toPlain(comments, { include: ['author'] }) satisfies Comment[]
toPlain(article) satisfies Record<string, unknown>
expectTypeOf(toPlain(article).other).toBeUnknown()
expectTypeOf(toPlain(article).title).toBeString()
toPlain(unwrap(await client.get('/a/1'))) satisfies Model

interface Person {
  type: 'people'
  id: string
  address: { lines: string[] } | null
  friends: Person[]
}
declare const person: Person
toPlain(person) satisfies Person

// It says what was cut or converted.
// @ts-expect-error a date has become its wire value
toPlain(article) satisfies typeof article
const cut = toPlain(article, { include: ['comments'] })
expectTypeOf(cut.comments[0]?.body).toEqualTypeOf<string | undefined>()
// @ts-expect-error the author was left out
cut.author.firstName
// @ts-expect-error so was a comment's
cut.comments[0]?.author?.firstName
declare const paths: string[]
// @ts-expect-error the author may have been left out
toPlain(article, { include: paths }).author.firstName satisfies string
