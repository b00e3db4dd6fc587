import {
  attr,
  type CreateInput,
  createClient,
  defineSchema,
  type Identifier,
  isLoaded,
  linksOf,
  type Model,
  type ModelOf,
  metaOf,
  toMany,
  toOne,
  type UpdateInput,
  unwrap,
} from 'jsonapi-kit'
import * as v from 'valibot'
import { expectTypeOf } from 'vitest'
import { z } from 'zod'
import * as mini from 'zod/mini'
import { blog } from '../support/blog.js'

const articles = createClient({ schema: blog }).resource('articles')

type Id<Type> = { type: Type; id: string }

// Without include, a relationship is an identifier, if the server sent linkage at all.
const plain = unwrap(await articles.get('1'))
expectTypeOf(plain).toEqualTypeOf<{
  type: 'articles'
  id: string
  title: string
  views: number
  publishedAt?: Date | null | undefined
  author?: Id<'people'>
  comments?: Id<'comments'>[]
  tags?: Id<'tags'>[]
}>()
expectTypeOf(plain).toEqualTypeOf<ModelOf<typeof blog, 'articles'>>()

// include and fields narrow at any depth.
const deep = unwrap(
  await articles.get('1', { include: ['comments.author'], fields: { people: ['firstName'] } }),
)
expectTypeOf(deep.comments[0]?.author).toEqualTypeOf<
  { type: 'people'; id: string; firstName: string } | null | undefined
>()
expectTypeOf(deep.author).toEqualTypeOf<Id<'people'> | undefined>()
expectTypeOf(deep).toEqualTypeOf<
  ModelOf<typeof blog, 'articles', { include: ['comments.author']; fields: { people: ['firstName'] } }>
>()
expectTypeOf(unwrap(await articles.list({ fields: { articles: [] } }))).toEqualTypeOf<Id<'articles'>[]>()
const far = unwrap(
  await articles.get('1', { include: ['author.articles.comments.article.tags.articles.author', 'tags'] }),
)
expectTypeOf(
  far.author.articles[0]?.comments[0]?.article?.tags[0]?.articles[0]?.author.firstName,
).toEqualTypeOf<string | undefined>()
expectTypeOf<keyof ModelOf<typeof blog, 'people'>>().toEqualTypeOf<'type' | 'id' | 'firstName' | 'articles'>()

// What is decided at run time is honestly wider.
declare const paths: string[]
declare const flag: boolean
const wide = unwrap(await articles.get('1', { include: paths }))
// @ts-expect-error the author may be just an identifier
wide.author?.firstName
if (isLoaded(wide.author)) expectTypeOf(wide.author.firstName).toBeString()
const either = unwrap(await articles.get('1', { include: flag ? ['author', 'tags'] : ['tags'] }))
// @ts-expect-error the author may not have been included
either.author?.firstName
expectTypeOf(either.tags[0]?.label).toEqualTypeOf<string | undefined>()
const picked = unwrap(await articles.get('1', { include: [flag ? 'author' : 'tags'] }))
// @ts-expect-error the author may not have been included
picked.author?.firstName
declare const someFields: ('title' | 'views')[]
expectTypeOf(unwrap(await articles.get('1', { fields: { articles: someFields } }))).toEqualTypeOf<{
  type: 'articles'
  id: string
  title?: string
  views?: number
}>()

// So is an include that may be absent, by itself or with all the options.
type MaybeAuthor = ModelOf<typeof blog, 'articles', { include: ['author'] | [] }>
const withAuthor = { include: ['author'] } as const
expectTypeOf(unwrap(await articles.get('1', { ...withAuthor })).author.firstName).toBeString()
const spread = unwrap(await articles.get('1', { ...(flag ? { include: ['author'] } : {}) }))
// @ts-expect-error the author may not have been included
spread.author?.firstName
if (isLoaded(spread.author)) expectTypeOf(spread.author.firstName).toBeString()
expectTypeOf(unwrap(await articles.list({ ...(flag && withAuthor) }))).toEqualTypeOf<MaybeAuthor[]>()
expectTypeOf(unwrap(await articles.all(flag ? withAuthor : {}))).toEqualTypeOf<MaybeAuthor[]>()
expectTypeOf(unwrap(await articles.get('1', flag ? withAuthor : undefined))).toEqualTypeOf<MaybeAuthor>()
expectTypeOf(
  unwrap(await articles.update('1', {}, { include: flag ? ['author'] : undefined })),
).toEqualTypeOf<MaybeAuthor | undefined>()
// @ts-expect-error the author may not have been included
unwrap(await articles.related('1', 'comments', { ...(flag && withAuthor) }))[0]?.author?.firstName
// @ts-expect-error a spread include is still checked
await articles.list({ ...(flag && ({ include: ['autor'] } as const)) })
// @ts-expect-error no such option
await articles.list({ include: ['author'], srot: ['title'] })

// Typos are refused.
await articles.list({ sort: ['-title', 'author.firstName', 'id'], include: ['author'] })
// @ts-expect-error no such relationship
await articles.list({ include: ['autor'] })
// @ts-expect-error no such relationship below comments
await articles.list({ include: ['author', 'comments.autor'] })
// @ts-expect-error an attribute cannot be included
await articles.list({ include: ['title'] })
// @ts-expect-error no such field
await articles.list({ fields: { people: ['frstName'] } })
// @ts-expect-error no such type
await articles.list({ fields: { articles: ['title'], peple: ['firstName'] } })
// @ts-expect-error no such field
await articles.list({ sort: ['-titel'] })
// @ts-expect-error a writeOnly attribute cannot be sorted on
await articles.list({ sort: ['author.password'] })
// @ts-expect-error no such type
createClient({ schema: blog }).resource('article')

// Writes.
await articles.create({ title: 'a', author: { id: '1' }, tags: [{ lid: 'x' }], publishedAt: new Date() })
await articles.update('1', { title: 'a' })
await articles.update(deep)
expectTypeOf(unwrap(await articles.update('1', {}))).toEqualTypeOf<typeof plain | undefined>()
expectTypeOf<keyof UpdateInput<typeof blog, 'people'>>().toEqualTypeOf<
  'type' | 'id' | 'lid' | 'firstName' | 'password' | 'articles'
>()
expectTypeOf<CreateInput<typeof blog, 'people'>['firstName']>().toBeString()
// @ts-expect-error the title is required
await articles.create({ author: { id: '1' } })
// @ts-expect-error a to-one that is not nullable is required
await articles.create({ title: 'a' })
// @ts-expect-error views is readOnly
await articles.update('1', { views: 3 })
// @ts-expect-error the author cannot be null
await articles.update('1', { author: null })
// @ts-expect-error the author is of the wrong type
await articles.update('1', { author: { type: 'tags', id: '1' } })

// Related and relationship calls.
expectTypeOf(
  unwrap(await articles.related('1', 'comments', { include: ['author'] }))[0]?.author?.firstName,
).toEqualTypeOf<string | undefined>()
expectTypeOf(unwrap(await articles.relationship('1', 'author').get())).toEqualTypeOf<Id<'people'>>()
await articles.relationship('1', 'tags').add([{ id: '2' }])
// @ts-expect-error a to-one has no members to add
articles.relationship('1', 'author').add

// Polymorphism, policies, declared members and other validators.
const library = defineSchema(
  {
    shelves: {
      meta: z.object({ revision: z.number() }),
      relationships: {
        books: toMany(['novels', 'atlases'], { meta: z.object({ count: z.number() }) }),
        owner: toOne('novels', { missing: 'null' }),
        lender: toOne('novels', { missing: 'identifier' }),
        keeper: toOne('novels', { missing: 'skip' }),
        room: toOne('novels', { linkage: 'always' }),
      },
    },
    novels: { attributes: { plot: v.string() }, links: z.object({ cover: z.string() }) },
    atlases: { attributes: { maps: attr(mini.number(), { name: 'n' }) } },
  },
  { meta: z.object({ total: z.number() }), error: z.object({ code: z.enum(['gone', 'locked']) }) },
)
const shelves = createClient({ schema: library }).resource('shelves')
const response = await shelves.get('1', { include: ['books', 'owner', 'lender', 'keeper'] })
if (response.kind === 'ServerError')
  expectTypeOf(response.errors[0]?.code).toEqualTypeOf<'gone' | 'locked' | undefined>()
if (response.ok) {
  const shelf = response.data
  type Novel = ModelOf<typeof library, 'novels'>
  for (const book of shelf.books) {
    if (book.type === 'novels') expectTypeOf(book.plot).toBeString()
    else expectTypeOf(book.maps).toBeNumber()
  }
  expectTypeOf(shelf.owner).toEqualTypeOf<Novel | null>()
  expectTypeOf(shelf.lender).toEqualTypeOf<Novel | Id<'novels'>>()
  expectTypeOf(shelf.keeper).toEqualTypeOf<Novel | undefined>()
  expectTypeOf(shelf.room).toEqualTypeOf<Id<'novels'>>()
  expectTypeOf(response.body.meta).toEqualTypeOf<{ total: number } | undefined>()
  expectTypeOf(metaOf(shelf)).toEqualTypeOf<{ revision: number } | undefined>()
  expectTypeOf(metaOf(shelf, 'books')).toEqualTypeOf<{ count: number } | undefined>()
  expectTypeOf(linksOf(shelf.owner)).toEqualTypeOf<{ cover: string } | undefined>()
}
await shelves.update('1', { books: [{ type: 'novels', id: '1' }] })
// @ts-expect-error a polymorphic value needs its type
await shelves.update('1', { books: [{ id: '1' }] })

// A schema from several files, and one from data.
const people = {
  attributes: { name: z.string() },
  relationships: { pets: toMany('pets', { inverse: 'owner' }) },
}
const pets = { path: 'animals', relationships: { owner: toOne('people') } }
const joined = defineSchema({ people, pets })
expectTypeOf<ModelOf<typeof joined, 'pets', { include: ['owner'] }>['owner']['name']>().toBeString()
const loose = defineSchema(Object.fromEntries(paths.map((name) => [name, { attributes: { a: z.string() } }])))
const looseList = await createClient({ schema: loose })
  .resource('any')
  .list({ include: ['x.y'], fields: { any: ['b'] } })
expectTypeOf(unwrap(looseList)).toEqualTypeOf<Model[]>()
expectTypeOf<Identifier<'a'>>().toEqualTypeOf<Id<'a'>>()

// A bad schema.
// @ts-expect-error unknown target
defineSchema({ a: { relationships: { b: toOne('c') } } })
// @ts-expect-error the inverse does not exist
defineSchema({ a: { relationships: { b: toOne('b', { inverse: 'x' }) } }, b: {} })
defineSchema({
  // @ts-expect-error the inverse points elsewhere
  a: { relationships: { b: toOne('b', { inverse: 'x' }) } },
  b: { relationships: { x: toOne('b') } },
})
// @ts-expect-error a field named id
defineSchema({ a: { attributes: { id: z.string() } } })
// @ts-expect-error an illegal name
defineSchema({ a: { attributes: { 'x.y': z.string() } } })
// @ts-expect-error an attribute and a relationship share a name
defineSchema({ a: { attributes: { x: z.string() }, relationships: { x: toOne('a') } } })
// @ts-expect-error two fields share a wire name
defineSchema({ a: { attributes: { x: z.string(), y: attr(z.string(), { name: 'x' }) } } })
// @ts-expect-error a relationship takes the wire name of an attribute that has no other key
defineSchema({ a: { attributes: { x: z.string() }, relationships: { y: toOne('a', { name: 'x' }) } } })
// @ts-expect-error two relationships share a wire name
defineSchema({ a: { relationships: { x: toOne('a'), y: toOne('a', { name: 'x' }) } } })
defineSchema({ a: { attributes: { y: attr(z.string(), { name: 'x' }) }, relationships: { x: toOne('a') } } })
