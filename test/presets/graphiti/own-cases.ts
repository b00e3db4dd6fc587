// What only Graphiti does: nested writes, and replies whose linkage is made of what the write named.
import { deepStrictEqual, strictEqual } from 'node:assert'
import { fieldErrors, withMeta } from 'jsonapi-kit'
import { checkIds, dataOf } from '../suite/outcome.js'

const newBook = (title, more = {}) => ({ type: 'books', lid: title, title, shelfMark: 200, ...more })
const titlesOf = ({ books }) => books.map(({ title }) => title).sort()

export function graphitiCases({ resource, create, adopt, schemaless }) {
  const [authors, books] = [resource('authors'), resource('books')]
  const read = async (id) => dataOf(await authors.get(id, { include: ['books.tags', 'profile'] }))
  async function authorOf(...titles) {
    const author = await create('authors', { fullName: 'Nested' })
    const written = []
    for (const title of titles) written.push(await create('books', { title, shelfMark: 200, author }))
    return { id: author.id, written }
  }
  const cases = {
    async 'a create makes the included resources, at any depth'() {
      const tags = [{ type: 'tags', lid: 'tag', label: 'nested' }]
      const author = {
        type: 'authors',
        fullName: 'Nested',
        books: [newBook('One', { tags }), newBook('Two')],
      }
      const { id } = dataOf(await schemaless.post('authors', author, { included: ['books.tags'] }))
      const found = await read(id)
      adopt('authors', id)
      for (const book of found.books) adopt('books', book.id)
      const made = found.books.flatMap((book) => book.tags)
      for (const tag of made) adopt('tags', tag.id)
      deepStrictEqual([titlesOf(found), made.map(({ label }) => label)], [['One', 'Two'], ['nested']])
    },
    async 'one update creates, changes, destroys and lets go'() {
      const { id, written } = await authorOf('Changed', 'Destroyed', 'Left')
      const [changed, destroyed, left] = written
      const members = [
        { ...changed, title: 'Renamed' },
        withMeta(destroyed, { method: 'destroy' }),
        newBook('New'),
      ]
      dataOf(await authors.update(id, { books: members }, { included: ['books'] }))
      const found = await read(id)
      for (const book of found.books) adopt('books', book.id)
      deepStrictEqual(titlesOf(found), ['New', 'Renamed'])
      strictEqual((await books.get(destroyed.id)).status, 404)
      strictEqual(dataOf(await books.get(left.id, { include: ['author'] })).author, null)
    },
    async 'a nested update replaces a relationship'() {
      const { id, written } = await authorOf('Tagged')
      const [old, next] = [await create('tags', { label: 'old' }), await create('tags', { label: 'next' })]
      dataOf(await books.update(written[0].id, { tags: [old] }))
      dataOf(await authors.update(id, { books: [{ ...written[0], tags: [next] }] }, { included: ['books'] }))
      checkIds((await read(id)).books[0].tags, [next.id])
    },
    async 'the error of a nested resource is under its relationship, and nothing is written'() {
      const { id } = await authorOf()
      const changes = { fullName: 'Changed', books: [newBook('Long', { title: 'x'.repeat(300) })] }
      const result = await authors.update(id, changes, { included: ['books'] })
      deepStrictEqual(Object.keys(fieldErrors(result)), ['books'])
      const found = await read(id)
      deepStrictEqual([found.fullName, found.books], ['Nested', []])
    },
    async 'the reply to a replacement has the members that remain'() {
      const { id, written } = await authorOf('Kept', 'Left')
      checkIds(dataOf(await authors.update(id, { books: [written[0]] })).books, [written[0].id])
    },
    async 'removing a stranger leaves it with its own owner'() {
      const [own, other] = [await authorOf('Own'), await authorOf('Other')]
      dataOf(await authors.relationship(own.id, 'books').remove(other.written))
      deepStrictEqual([titlesOf(await read(own.id)), titlesOf(await read(other.id))], [['Own'], ['Other']])
    },
    async 'the old member of a has_one is let go, whichever is the older'() {
      const [next, old] = [
        await create('profiles', { motto: 'Next' }),
        await create('profiles', { motto: 'Old' }),
      ]
      const { id } = await create('authors', { fullName: 'Nested', profile: old })
      dataOf(await schemaless.patch(`authors/${id}`, { type: 'authors', id, profile: next }))
      strictEqual((await read(id)).profile.id, next.id)
      strictEqual(dataOf(await resource('profiles').get(old.id, { include: ['author'] })).author, null)
    },
  }
  return Object.entries(cases).map(([name, run]) => ({ name, run }))
}
