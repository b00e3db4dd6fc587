import { decode, encode } from 'jsonapi-kit'
import { describe, expect, test } from 'vitest'
import {
  answers,
  array,
  body,
  description,
  faultsOf,
  generate,
  identifier,
  many,
  object,
  one,
  pathsOf,
  ref,
  relationshipsOf,
  resource,
  string,
  takes,
  things,
} from './generate-support.js'

describe('the shapes of one resource', () => {
  const status = (...values) => ({ enum: values })
  const blog = description(
    {
      Post: resource(
        'posts',
        {
          title: string,
          slug: string,
          status: status('draft', 'gone'),
          views: { type: 'integer', default: 0 },
          note: string,
        },
        { author: one('people'), editor: one('people'), tags: many('tags'), site: one('sites') },
        ['title', 'slug', 'status'],
      ),
    },
    {
      '/v1/posts': {
        get: answers(array(ref('Post'))),
        post: takes({
          ...resource('posts', {}),
          properties: {
            ...resource(
              'posts',
              { title: string, status: status('draft', 'live'), secret: string },
              undefined,
              ['title', 'secret'],
            ).properties,
            relationships: object({ author: one('people'), editor: one('people') }, ['author']),
          },
        }),
      },
      '/v1/posts/{id}': { patch: takes(resource('posts', { note: { ...string, nullable: true } })) },
      '/v1/posts/{id}/publish': { post: takes(resource('posts', { note: string })) },
      '/v1/posts/{id}/relationships/tags': { patch: takes(array(identifier('tags'))) },
    },
  )

  test('response, create and update merge into one definition', () => {
    expect(generate(blog).source).toContain(`
  posts: {
    path: 'v1/posts',
    attributes: {
      title: z.string(),
      slug: attr(z.string(), { readOnly: true }),
      status: z.enum(['draft', 'gone', 'live']).optional(),
      views: attr(z.int().default(0), { readOnly: true }),
      note: z.string().nullish(),
      secret: attr(z.string(), { writeOnly: true }),
    },
    relationships: {
      author: toOne('people'),
      editor: toOne('people', { nullable: true }),
      tags: toMany('tags'),
      site: toOne('sites', { readOnly: true }),
    },
  },
`)
  })

  test('the least that a create takes can be written', () => {
    const post = { type: 'posts', title: 'T', secret: 's', author: { id: '1' } }
    expect(encode(post, { schema: generate(blog).schema }).data).toEqual({
      type: 'posts',
      attributes: { title: 'T', secret: 's' },
      relationships: { author: { data: { type: 'people', id: '1' } } },
    })
  })

  test('a target that nothing describes becomes an empty type, with a warning', () => {
    expect(generate(blog).warnings).toContain(
      'input#/components/schemas/Post/properties/relationships/properties/author: the input only links to people, so that type has no fields',
    )
  })

  test('several descriptions merge', () => {
    const people = description(
      {},
      { '/v1/users/{id}': { get: answers(resource('people', { name: string })) } },
    )
    const merged = generate([blog, people])
    expect(pathsOf(merged)).toMatchObject({ posts: 'v1/posts', people: 'v1/users' })
    expect([...merged.types.get('people').byKey.keys()]).toEqual(['name'])
  })
})

describe('the ways to name a type', () => {
  const at = (type) => description({}, { '/stuff': { get: answers(array(resource(type, { a: string }))) } })

  test.each([
    { const: 'books' },
    { allOf: [{ enum: ['books', 'films'] }, { enum: ['books'] }] },
    { ...string, pattern: '^books$' },
    { ...string, default: 'books' },
    { ...string, example: 'books' },
    { ...string, examples: ['books'] },
    { ...string, description: 'Always `books`.' },
  ])('%j names it', (type) => {
    const found = generate(at(type))
    expect([pathsOf(found), found.warnings]).toEqual([{ books: 'stuff' }, []])
  })

  test('the path stands in for a type that nothing states, with a warning', () => {
    const found = generate(at(string))
    expect(pathsOf(found)).toEqual({ stuff: 'stuff' })
    expect(found.warnings).toEqual([expect.stringContaining('stuff is a guess')])
  })

  test.each([{ ...string, example: 'books' }, { enum: ['books', 'films'] }])(
    '%j on a shared base does not merge its resources',
    (type) => {
      const extend = (attributes) => ({ allOf: [ref('Base'), object({ attributes: object(attributes) })] })
      const { types } = generate(
        description(
          { Base: identifier(type), Book: extend({ pages: string }), Film: extend({ minutes: string }) },
          { '/books': { get: answers(array(ref('Book'))) }, '/films': { get: answers(array(ref('Film'))) } },
        ),
      )
      expect([...types.values()].map(({ name, byKey }) => [name, ...byKey.keys()])).toEqual([
        ['books', 'pages'],
        ['films', 'minutes'],
      ])
    },
  )

  test('an example outranks a discriminator that has no mapping', () => {
    const item = { oneOf: [ref('User'), ref('Bot')], discriminator: { propertyName: 'type' } }
    const schemas = {
      User: resource({ ...string, example: 'users' }, { a: string }),
      Bot: resource(string, { b: string }),
    }
    expect([
      ...generate(description(schemas, { '/all': { get: answers(array(item)) } })).types.keys(),
    ]).toEqual(['Bot', 'users'])
  })

  test('a fields parameter gives the spelling of a type', () => {
    const get = {
      ...answers(array(ref('BlogPost'))),
      parameters: [{ name: 'fields[blog_post]', in: 'query' }],
    }
    const found = generate(description({ BlogPost: resource(string, { a: string }) }, { '/posts': { get } }))
    expect(pathsOf(found)).toEqual({ blog_post: 'posts' })
  })

  test('a discriminator tells subtypes apart, and a relationship to their base takes each', () => {
    const mapping = (suffix) => ({ cars: ref(`Car${suffix}`).$ref, bikes: ref(`Bike${suffix}`).$ref })
    const base = (suffix) => ({
      ...identifier(string),
      discriminator: { propertyName: 'type', mapping: mapping(suffix) },
    })
    const found = generate(
      description(
        {
          Vehicle: base(''),
          Car: { allOf: [ref('Vehicle'), object({ attributes: object({ doors: string }) })] },
          Bike: { allOf: [ref('Vehicle'), object({ attributes: object({ gears: string }) })] },
          VehicleId: base('Id'),
          CarId: { allOf: [ref('VehicleId')] },
          BikeId: { allOf: [ref('VehicleId')] },
          Owner: resource(
            'owners',
            {},
            { fleet: object({ data: array(ref('VehicleId')) }), car: object({ data: ref('CarId') }) },
          ),
        },
        {
          '/vehicles': { get: answers(array(ref('Vehicle'))) },
          '/owners': { get: answers(array(ref('Owner'))) },
        },
      ),
    )
    expect(relationshipsOf(found)).toEqual(['owners.fleet: toMany cars|bikes', 'owners.car: toOne cars'])
    expect([...found.types.get('bikes').byKey.keys()]).toEqual(['gears'])
  })
})

describe('the habits of generators', () => {
  test('relationships that an allOf adds to a links-only base are found, as in Klaviyo', () => {
    const links = object({ links: object({ self: string }) })
    const Profile = resource('profile', { email: string }, { lists: links, 'push-tokens': links })
    const listed = {
      allOf: [ref('Profile'), { properties: { relationships: object({ lists: many('list') }) } }],
    }
    const found = generate(
      description(
        { Profile },
        {
          '/api/profiles/': { get: answers(array(listed)) },
          '/api/profiles/{id}/push-tokens': {
            get: answers(array(resource('push-token', { token: string }))),
          },
          '/api/profiles/{id}/relationships/conversation': { get: answers(identifier('conversation')) },
        },
      ),
    )
    expect(relationshipsOf(found)).toEqual([
      'profile.lists: toMany list',
      'profile.push-tokens: toMany push-token',
      'profile.conversation: toOne conversation?',
    ])
    expect(pathsOf(found).profile).toBe('api/profiles')
  })

  test('a schema that wraps its resource in data and names no type is read, as in API Platform', () => {
    const wrap = (attributes, relationships) => object({ data: resource(string, attributes, relationships) })
    const content = (schema) => ({
      content: { 'application/ld+json': { schema: object({ data: string }) }, ...body(schema).content },
    })
    const found = generate(
      description(
        {
          'Book.jsonapi-book.read': wrap(
            { _id: { type: 'integer', readOnly: true } },
            { reviews: many(string), writer: one(string) },
          ),
          'Review.jsonapi': wrap({ body: string }, { book: one(string) }),
        },
        {
          '/books': { get: { responses: { 200: content(array(ref('Book.jsonapi-book.read'))) } } },
          '/reviews/{id}': { get: { responses: { 200: content(ref('Review.jsonapi')) } } },
        },
      ),
    )
    expect(pathsOf(found)).toEqual({ Book: 'books', Review: 'reviews' })
    expect(relationshipsOf(found)).toEqual([
      'Book.reviews: toMany Review',
      'Book.writer: toOne Book|Review',
      'Review.book: toOne Book',
    ])
    const writer = { data: { type: 'Person', id: '/people/1' } }
    const { data } = decode(
      { data: { type: 'Book', id: '/books/1', attributes: { _id: 1 }, relationships: { writer } } },
      found,
    )
    expect(data).toEqual({ type: 'Book', id: '/books/1', idValue: 1, writer: writer.data })
  })

  test('a generic relationship takes its target and cardinality from the related route', () => {
    const Link = object({ data: { oneOf: [ref('Id'), array(ref('Id'))] } })
    const found = generate(
      description(
        { Id: identifier({ ...string, example: 'posts' }), Link },
        {
          '/posts/{id}': {
            get: answers(resource('posts', {}, { mainAuthor: ref('Link'), staff: ref('Link') })),
          },
          '/posts/{id}/main-author': { get: answers(resource('users', { name: string })) },
          '/posts/{id}/staff': { get: answers(array(resource('users', { name: string }))) },
        },
      ),
    )
    expect(relationshipsOf(found)).toEqual(['posts.mainAuthor: toOne users', 'posts.staff: toMany users'])
  })

  test('a to-one that is described as a list is told by its route and its name, as in Elide', () => {
    const found = generate(
      description(
        {},
        {
          '/book/{bookId}': {
            get: answers(resource('book', {}, { publisher: many('publisher'), authors: many('author') })),
          },
          '/book/{bookId}/relationships/publisher': { get: answers(identifier('publisher')) },
        },
      ),
    )
    expect(relationshipsOf(found)).toEqual(['book.publisher: toOne publisher', 'book.authors: toMany author'])
    expect(found.warnings).toContainEqual(
      expect.stringContaining('book.publisher is described as both to-one and to-many'),
    )
  })

  test('a type that is only served below a parameter is reported', () => {
    const found = generate(
      description(
        {},
        { '/orgs/{org}/projects': { get: answers(array(resource('project', { name: string }))) } },
      ),
    )
    expect(found.warnings).toEqual([
      expect.stringContaining('project is served only at paths such as /orgs/{}/projects'),
    ])
  })

  test('a description with examples and no schemas is inferred from them', () => {
    const example = { data: [{ type: 'notes', id: '1', attributes: { text: 'a' } }] }
    const get = { responses: { 200: { content: { 'application/json': { example } } } } }
    const { source, warnings } = generate(description({}, { '/notes': { get } }))
    expect(source).toContain('notes: {\n    attributes: {\n      text: z.string(),')
    expect(warnings[0]).toBe(
      'input: no schema describes a resource, so the types are inferred from its examples',
    )
  })

  test('schemas with no operations are read by their names', () => {
    const { source } = generate(
      description({
        Note: resource('notes', { text: string, at: string }),
        NoteCreate: resource('notes', { text: string }),
      }),
    )
    expect(source).toContain(
      'text: z.string().optional(),\n      at: attr(z.string().optional(), { readOnly: true }),',
    )
  })

  test('attributes that are a choice give the fields of every branch', () => {
    const attributes = {
      oneOf: [object({ a: string, b: string }, ['a', 'b']), object({ a: string, c: string }, ['a', 'c'])],
    }
    const { schema } = generate(
      description({ Thing: object({ ...identifier('things').properties, attributes }) }),
    )
    const read = (given) => faultsOf({ data: { type: 'things', id: '1', attributes: given } }, schema)
    expect([read({ a: '', c: '' }), read({ b: '' })]).toEqual([[], ['/data/attributes/a']])
  })
})

describe('names', () => {
  test('a key case gives camelCase keys, and keeps a name that would not convert back', () => {
    const { source, schema } = generate(
      things({ first_name: string, line_1: string, firstName: string, type: string }),
      { keyCase: 'snake' },
    )
    const attributes = { first_name: 'a', line_1: 'b', firstName: 'c', type: 'd' }
    const { data } = decode({ data: { type: 'things', id: '1', attributes } }, { schema })
    expect(data).toEqual({
      type: 'things',
      id: '1',
      firstName: 'a',
      line1: 'b',
      firstName2: 'c',
      typeValue: 'd',
    })
    expect(encode(data, { schema }).data.attributes).toEqual(attributes)
    expect(source).toContain("}, { keyCase: 'snake' })")
  })

  test('a field that a schema cannot declare is reported', () => {
    const { warnings } = generate(
      description({ A: resource('a', { 'x.y': string, b: string }, { b: one('a') }) }),
    )
    expect(warnings).toEqual([
      expect.stringContaining('"x.y" is left out, because a query could not name it'),
      expect.stringContaining('"b" is called bValue in a model, because a relationship has the same name'),
    ])
  })

  test('the marks of our own descriptions are honoured, and a create says what is required', () => {
    const mark = (schema, marker) => ({ ...schema, 'x-jsonapi-kit': marker })
    const replies = mark(many('notes'), {
      key: 'answers',
      inverse: 'parent',
      missing: 'skip',
      linkage: 'always',
    })
    const Note = resource(
      'notes',
      { 'full-text': mark(string, { key: 'text' }) },
      { replies, parent: one('notes') },
    )
    const post = takes(resource('notes', { 'full-text': string }, { replies: many('notes') }, ['full-text']))
    const { source } = generate(
      mark(description({ Note }, { '/notes': { get: answers(array(ref('Note'))), post } }), {}),
    )
    expect(source).toContain("text: attr(z.string(), { name: 'full-text' }),")
    expect(source).toContain(
      "answers: toMany('notes', { name: 'replies', inverse: 'parent', missing: 'skip', linkage: 'always' }),",
    )
  })
})

test.each([
  [{ swagger: '2.0' }, 'input: Swagger 2 is not supported; convert it to OpenAPI 3.0 or 3.1 first'],
  [{ openapi: '4.0.0' }, 'input: OpenAPI "4.0.0" is not supported'],
  [
    description({ Pet: object({ id: string, name: string }) }),
    'input: no schema describes a JSON:API resource',
  ],
  [{ name: 'a package' }, 'input: it is neither an OpenAPI description nor a JSON:API response'],
  [[things({}), { data: [] }], 'input is an API description and input1 is not'],
])('%j is refused', (input, message) => {
  expect(() => generate(input)).toThrow(message)
})

test("a route's trailing slash is kept in its path", () => {
  const { paths, ...rest } = things({ name: string })
  expect(generate({ ...rest, paths: { '/things/': paths['/things'] } }).schema.definition.things.path).toBe(
    'things/',
  )
})
