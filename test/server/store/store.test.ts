import fc from 'fast-check'
import { defineSchema, toMany, toOne } from 'jsonapi-kit'
import { createStore } from 'jsonapi-kit/server'
import { expect, test } from 'vitest'
import { blog } from '../../support/blog.js'
import { blogSeed } from '../../support/blog-seed.js'

test('a seed may state a relationship from either end, or nest the related model', () => {
  const store = createStore(blog, {
    articles: [
      { id: '1', title: 'A' },
      { title: 'B', author: { firstName: 'Bo' } },
    ],
    people: [{ id: '5', firstName: 'Ada', articles: [{ id: '1' }] }],
  })
  expect(store.list('articles').map(({ id, views, author }) => [id, views, author.id])).toEqual([
    ['1', 0, '5'],
    ['2', 0, '6'],
  ])
})

test.each([
  [{ tags: [{ id: '1' }] }, 'tags "1", "label": it is required'],
  [{ tags: [{ id: '1', label: 5 }] }, 'tags "1", "label": Invalid input'],
  [{ tags: [{ id: '1', label: 'a', colour: 1 }] }, '"colour": there is no such field'],
  [
    {
      tags: [
        { id: '1', label: 'a' },
        { id: '1', label: 'b' },
      ],
    },
    'There is a tags "1" already',
  ],
  [{ tags: [{ id: '1', label: 'a', articles: [{ id: '9' }] }] }, 'there is no articles "9"'],
  [{ articles: [{ id: '1', title: 'a' }] }, '"author": it is required'],
  [
    {
      ...blogSeed(),
      people: [
        { id: '1', firstName: 'A' },
        { id: '2', firstName: 'B' },
        { id: '3', firstName: 'C', articles: [{ id: '1' }] },
      ],
    },
    'says otherwise',
  ],
  [{ users: [{}] }, '"users" is not a type'],
])('the bad seed %# is refused with its place', (seed, message) => {
  expect(() => createStore(blog, seed)).toThrow(message)
})

test('neither the seed nor what the store returns is shared with it', () => {
  const seed = blogSeed()
  const store = createStore(blog, seed)
  seed.articles[0].publishedAt.setFullYear(1990)
  store.get('articles', '1').publishedAt.setFullYear(1991)
  store.get('articles', '1').tags.pop()
  expect(store.get('articles', '1')).toMatchObject({
    publishedAt: new Date('2024-03-01'),
    tags: [{ id: '1' }, { id: '2' }],
  })
})

test('a replaced to-many has the order that was given', () => {
  const store = createStore(blog, blogSeed())
  expect(
    store.update('articles', '1', { tags: [{ id: '2' }, { id: '1' }] }).tags.map(({ id }) => id),
  ).toEqual(['2', '1'])
})

test('with cascade, a delete takes along what cannot do without it', () => {
  const store = createStore(blog, blogSeed(), { onDelete: 'cascade' })
  store.delete('people', '1')
  expect(store.list('articles').map(({ id }) => id)).toEqual(['2', '4'])
  expect(store.get('comments', '1').article).toBeNull()
})

test('after any writes both sides of every inverse agree, nothing dangles, and a refusal changes nothing', () => {
  const nullable = true
  const relationships = {
    spouse: toOne('a', { inverse: 'spouse', nullable }),
    friends: toMany('a', { inverse: 'friends' }),
    parent: toOne('a', { inverse: 'children', nullable }),
    children: toMany('a', { inverse: 'parent' }),
    owned: toMany('b', { inverse: 'owner' }),
    twin: toOne('b', { inverse: 'twin', nullable }),
    liked: toMany(['a', 'b']),
  }
  const definition = {
    a: { relationships },
    b: {
      relationships: {
        owner: toOne('a', { inverse: 'owned' }),
        twin: toOne('a', { inverse: 'twin', nullable }),
      },
    },
  }
  const schema = defineSchema(definition)
  const id = fc.constantFrom('1', '2', '3', '4')
  const related = ({ kind, targets }) => {
    const one = fc.record({ type: fc.constantFrom(...targets), id })
    return kind === 'toMany' ? fc.array(one, { maxLength: 3 }) : fc.option(one)
  }
  const writeOf = (type) => {
    const fields = Object.entries(definition[type].relationships)
    const field = fc.oneof(...fields.map(([key, each]) => related(each).map((value) => [key, value])))
    return fc.tuple(
      fc.constantFrom('create', 'update', 'update', 'delete'),
      fc.constant(type),
      id,
      fc.array(field, { maxLength: 2 }),
    )
  }
  const outcomes = { done: 0, refused: 0 }

  fc.assert(
    fc.property(
      fc.array(fc.oneof(writeOf('a'), writeOf('b')), { minLength: 20, maxLength: 40 }),
      fc.boolean(),
      (writes, cascade) => {
        const seed = {
          a: [{ id: '1' }, { id: '2' }, { id: '3' }],
          b: [
            { id: '1', owner: { id: '1' } },
            { id: '2', owner: { id: '2' } },
          ],
        }
        const store = createStore(schema, seed, { onDelete: cascade ? 'cascade' : 'refuse' })
        const dump = () => [...store.list('a'), ...store.list('b')]
        for (const [method, type, key, fields] of writes) {
          const before = JSON.stringify(dump())
          try {
            if (method === 'create') store.create(type, { id: key, ...Object.fromEntries(fields) })
            else store[method](type, key, Object.fromEntries(fields))
            outcomes.done++
          } catch (error) {
            outcomes.refused++
            expect([error.name, JSON.stringify(dump())]).toEqual(['HttpError', before])
          }
        }
        for (const model of dump()) {
          if (model.type === 'b') expect(model.owner).not.toBeNull()
          for (const [key, { options }] of Object.entries(definition[model.type].relationships)) {
            for (const target of [model[key] ?? []].flat().map((each) => store.get(each.type, each.id))) {
              expect(target).toBeDefined()
              if (options.inverse)
                expect([target[options.inverse]].flat()).toContainEqual({ type: model.type, id: model.id })
            }
          }
        }
      },
    ),
    { seed: 4, numRuns: 200 },
  )
  expect(Math.min(outcomes.done, outcomes.refused)).toBeGreaterThan(1000)
})

test('required relationships that can never all be filled are refused, not chased', () => {
  const schema = defineSchema({
    a: { relationships: { p: toOne('a'), q: toOne(['a', 'c'], { inverse: 'p', nullable: true }) } },
    c: { relationships: { p: toOne('a') } },
  })
  expect(() => createStore(schema, { c: [{}] }, { fill: true })).toThrow('"p": it is required')
})
