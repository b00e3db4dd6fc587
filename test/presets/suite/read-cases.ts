// The cases that read: values, pages and totals, sort, include, fields, and each relationship's URLs.
import { deepStrictEqual, ok, strictEqual } from 'node:assert'
import { resourceOf } from 'jsonapi-kit'
import { oneOf } from 'jsonapi-kit/filter'
import { totalOf } from 'jsonapi-kit/presets'
import { model } from '../library.js'
import { toInstant } from './expected-rows.js'
import { checkIds, dataOf } from './outcome.js'
import { relationshipsOf, typeOf } from './target.js'

export const idsOf = (related) => [related ?? []].flat().map(({ id }) => id)

/** The attributes of a model in a form that can be compared, whichever way the server writes a datetime. */
export function attributesOf(name, row) {
  const entries = Object.entries(model[name].attributes).map(([key, { kind }]) => {
    const value = row[key] ?? null
    return [key, kind === 'datetime' && value ? toInstant(value) : value]
  })
  return Object.fromEntries(entries)
}

function pagingCases({ target, library, resource }) {
  const books = resource('books')
  const ids = idsOf(library.books)
  const awkward = ['R&D = a+b #1', '100% Wool', 'Salt']
  const awkwardIds = idsOf(library.books.filter(({ title }) => awkward.includes(title)))
  return {
    'all() with the default page size': async () => checkIds(dataOf(await books.all()), ids),
    'all() with a size that leaves a rest': async () =>
      checkIds(dataOf(await books.all({ page: target.pageOf(10) })), ids),
    'all() with a size that leaves none': async () =>
      checkIds(dataOf(await books.all({ page: target.pageOf(19) })), ids),
    async 'all() keeps a filter whose values need escaping'() {
      checkIds(
        dataOf(await books.all({ filter: oneOf('title', awkward), page: target.pageOf(2) })),
        awkwardIds,
      )
    },
    async 'all() keeps a filter on a to-many'() {
      const tags = library.tags.slice(0, 2)
      const found = await books.all({ filter: oneOf('tags', idsOf(tags)), page: target.pageOf(7) })
      checkIds(dataOf(found), [
        ...new Set(idsOf(tags.flatMap((tag) => library.books.filter((book) => book.tags.includes(tag))))),
      ])
    },
    'all() of nothing': async () =>
      checkIds(dataOf(await books.all({ filter: oneOf('title', ['Absent']) })), []),
    async 'pages() gives full pages and then the rest'() {
      const sizes = []
      for await (const page of books.pages({ page: target.pageOf(20) })) sizes.push(dataOf(page).length)
      deepStrictEqual(sizes, [20, 20, 17])
    },
  }
}

function totalCases({ target, library, client }) {
  if (!target.counting) return {}
  const books = client.extend(target.counting).resource(typeOf(target, 'books'))
  const page = target.pageOf(19)
  return {
    'the total of a list': async () => strictEqual(totalOf(await books.list({ page })), library.books.length),
    async 'the total of a filtered list'() {
      const count = library.books.filter(({ title }) => title === 'Salt').length
      strictEqual(
        totalOf(await books.list({ filter: oneOf('title', ['Salt']), page: target.pageOf(1) })),
        count,
      )
    },
    'all() with totals': async () => checkIds(dataOf(await books.all({ page })), idsOf(library.books)),
  }
}

function loadCases({ target, library, client, resource }) {
  if (!target.sendsLinkage) return {}
  const summary = ({ author, tags }) => [author?.fullName, tags.map(({ label }) => label).sort()]
  return {
    async 'load() of a to-one and a to-many'() {
      const books = dataOf(await resource('books').list({ page: target.pageOf(10) }))
      const loaded = dataOf(await client.load(books, ['author', 'tags']))
      deepStrictEqual(loaded.map(summary), library.books.slice(0, 10).map(summary))
    },
  }
}

function sortCases({ target, library, resource }) {
  const sorted = async (options) =>
    dataOf(await resource('books').all({ ...options, page: target.pageOf(20) }))
  const byMark = library.books.toSorted((one, other) => one.shelfMark - other.shelfMark)
  const checkOrder = (found, expected) => {
    const wanted = idsOf(expected)
    deepStrictEqual(
      idsOf(found).filter((id) => wanted.includes(id)),
      wanted,
    )
  }
  // Where nulls go is the server's choice, so the rows that have one are left out of the comparison.
  return {
    'sort ascending': async () => checkOrder(await sorted({ sort: ['shelfMark'] }), byMark),
    'sort descending': async () => checkOrder(await sorted({ sort: ['-shelfMark'] }), byMark.toReversed()),
    'sort by no keys': async () => checkIds(await sorted({ sort: [] }), idsOf(byMark)),
    async 'sort by two keys'() {
      const rated = byMark.filter(({ rating }) => rating !== null)
      checkOrder(
        await sorted({ sort: ['-rating', 'shelfMark'] }),
        rated.toSorted((one, other) => other.rating - one.rating),
      )
    },
    async 'sort by a field whose name ends like an operator'() {
      const counted = byMark.filter(({ pageCount }) => pageCount !== null)
      checkOrder(
        await sorted({ sort: ['pageCount', 'shelfMark'] }),
        counted.toSorted((one, other) => one.pageCount - other.pageCount),
      )
    },
    async 'sort by a field of a to-one'() {
      const written = byMark.filter(({ author }) => author)
      const expected = written.toSorted((one, other) =>
        one.author.fullName.localeCompare(other.author.fullName, 'en'),
      )
      checkOrder(await sorted({ sort: ['author.fullName', 'shelfMark'] }), expected)
    },
  }
}

function selectionCases({ target, library, resource }) {
  const books = resource('books')
  const page = target.pageOf(20)
  const rowOf = ({ id }) => library.books.find((book) => book.id === id)
  const fieldsFor = (lists) =>
    Object.fromEntries(Object.entries(lists).map(([name, list]) => [typeOf(target, name), list]))
  return {
    async 'every value reads back as it was written'() {
      for (const [name, rows] of Object.entries(library)) {
        const byId = (models) => Object.fromEntries(models.map((row) => [row.id, attributesOf(name, row)]))
        deepStrictEqual(byId(dataOf(await resource(name).all({ page }))), byId(rows))
      }
    },
    async 'include of several paths, on every page'() {
      const summary = ({ author, copyEditor, tags }) => ({
        names: [author?.fullName, author?.mentor?.fullName, copyEditor?.fullName],
        labels: tags.map(({ label }) => label).sort(),
      })
      const found = dataOf(await books.all({ include: ['author.mentor', 'copyEditor', 'tags'], page }))
      checkIds(found, idsOf(library.books))
      deepStrictEqual(found.map(summary), found.map(rowOf).map(summary))
    },
    'include of no paths': async () => ok(dataOf(await books.get(library.books[0].id, { include: [] }))),
    async 'fields of two words'() {
      const [first] = dataOf(await books.list({ fields: fieldsFor({ books: ['pageCount', 'shelfMark'] }) }))
      deepStrictEqual([first.pageCount, first.shelfMark], [rowOf(first).pageCount, rowOf(first).shelfMark])
      strictEqual(Object.keys(resourceOf(first).attributes).length, 2)
    },
    async 'fields of an included type'() {
      const row = library.books.find(({ copyEditor }) => copyEditor)
      const fields = fieldsFor({ books: ['title', 'copyEditor'], authors: ['fullName'] })
      const read = dataOf(await books.get(row.id, { include: ['copyEditor'], fields }))
      deepStrictEqual([read.title, read.copyEditor.fullName], [row.title, row.copyEditor.fullName])
      strictEqual(Object.keys(resourceOf(read.copyEditor).attributes).length, 1)
    },
  }
}

function relationshipCases({ target, library, resource }, name) {
  return relationshipsOf(target, name).flatMap(({ key }) => {
    const sizeOf = (row) => idsOf(row[key]).length
    const bySize = library[name].toSorted((one, other) => sizeOf(one) - sizeOf(other))
    const reads = {
      include: async (id) => dataOf(await resource(name).get(id, { include: [key] }))[key],
      'relationship()': async (id) => dataOf(await resource(name).relationship(id, key).get()),
    }
    return Object.entries(reads).map(([way, read]) => ({
      name: `${name}.${key} by ${way}`,
      async run() {
        for (const row of [bySize[0], bySize.at(-1)])
          checkIds([(await read(row.id)) ?? []].flat(), idsOf(row[key]))
      },
    }))
  })
}

export function readCases(session) {
  const named = {
    ...selectionCases(session),
    ...pagingCases(session),
    ...totalCases(session),
    ...loadCases(session),
    ...sortCases(session),
  }
  return [
    ...Object.entries(named).map(([name, run]) => ({ name, run })),
    ...Object.keys(model).flatMap((name) => relationshipCases(session, name)),
  ]
}
