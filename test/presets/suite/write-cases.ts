// The cases that write. Each is judged by what a later read shows, and never by the write's own reply.
import { deepStrictEqual, strictEqual } from 'node:assert'
import { fieldErrors, track } from 'jsonapi-kit'
import { model } from '../library.js'
import { checkIds, dataOf } from './outcome.js'
import { attributesOf, idsOf } from './read-cases.js'
import { linkageTo } from './session.js'
import { relationshipsOf } from './target.js'

const REQUIRED = {
  authors: { fullName: 'New Author' },
  profiles: { motto: 'New motto' },
  tags: { label: 'new' },
  books: { title: 'New Book', shelfMark: 100 },
}

const FULL_BOOK = {
  title: 'A "new", 100% naïve \\ book',
  subtitle: '東京 & more',
  shelfMark: 101,
  pageCount: 0,
  rating: 2.5,
  inPrint: false,
  binding: 'spiral',
  releasedOn: '2024-02-29',
  revisedAt: '2024-06-01T12:00:00.000Z',
}

const NULLS = {
  subtitle: null,
  pageCount: null,
  rating: null,
  inPrint: null,
  binding: null,
  releasedOn: null,
  revisedAt: null,
}

function attributeCases({ target, resource, create, library }) {
  const books = resource('books')
  const links = { author: linkageTo(library.authors[0]), tags: linkageTo(library.tags.slice(0, 2)) }
  async function checkBook(id, expected) {
    const read = dataOf(await books.get(id, { include: ['author', 'tags'] }))
    deepStrictEqual(attributesOf('books', read), attributesOf('books', expected))
    checkIds([read.author], [links.author.id])
    checkIds(read.tags, idsOf(links.tags))
  }
  const createBook = () => create('books', { ...FULL_BOOK, ...links })
  const updating = (changes) => async () => {
    const { id } = await createBook()
    dataOf(await books.update(id, changes))
    await checkBook(id, { ...FULL_BOOK, ...changes })
  }
  const invalid = { title: 'x'.repeat(300), pageCount: 20_000 }
  function checkFieldErrors(result) {
    strictEqual(result.ok, false)
    deepStrictEqual(Object.keys(fieldErrors(result)).sort(), ['pageCount', 'title'])
  }
  return {
    'create with every kind of value': async () => checkBook((await createBook()).id, FULL_BOOK),
    'update one field': updating({ pageCount: 7 }),
    'update to nulls': updating(NULLS),
    'update a datetime with an offset': updating({ revisedAt: '2024-06-01T01:00:00+05:30' }),
    async 'update a tracked model'() {
      const { id } = await createBook()
      const draft = track(dataOf(await books.get(id, { include: ['tags'] })))
      draft.inPrint = true
      dataOf(await books.update(draft))
      await checkBook(id, { ...FULL_BOOK, inPrint: true })
    },
    async 'update with a whole model as it was read'() {
      const { id } = await createBook()
      const read = dataOf(await books.get(id, { include: ['author', 'tags'] }))
      dataOf(await books.update({ ...read, title: 'Renamed' }))
      await checkBook(id, { ...FULL_BOOK, title: 'Renamed' })
    },
    async delete() {
      const { id } = await createBook()
      dataOf(await books.delete(id))
      const { ok, status } = await books.get(id)
      deepStrictEqual({ ok, status }, { ok: false, status: target.missingStatus ?? 404 })
    },
    'field errors of a create': async () =>
      checkFieldErrors(await books.create({ ...FULL_BOOK, ...invalid })),
    async 'field errors of an update'() {
      const { id } = await createBook()
      checkFieldErrors(await books.update(id, invalid))
      await checkBook(id, FULL_BOOK)
    },
  }
}

/** Each edit has the members before it and after it, as places in a list of three related resources. */
const TO_ONE_EDITS = [
  { name: 'fill', before: [], after: [0] },
  { name: 'replace', before: [0], after: [1] },
  { name: 'keep', before: [1], after: [1] },
  { name: 'clear', before: [1], after: [] },
]

const TO_MANY_EDITS = [
  { name: 'fill', before: [], after: [0, 1] },
  { name: 'replace', before: [0, 1], after: [1, 2] },
  { name: 'clear', before: [0, 1], after: [] },
]

const MEMBER_EDITS = [
  { name: 'add', before: [0], given: [0, 1], after: [0, 1] },
  { name: 'add', before: [0], given: [2], after: [0, 2] },
  { name: 'remove', before: [0, 1], given: [0], after: [1] },
  { name: 'remove', before: [0, 1], given: [1, 2], after: [0] },
]

function relationshipCases({ resource, create }, name, { key, related, isMany }) {
  const owners = resource(name)
  const toCase = (title, { before, after, given = after }, write) => {
    let owner
    let members
    const linkageOf = (places) =>
      isMany ? places.map((place) => members[place]) : (members[places[0]] ?? null)
    return {
      name: `${name}.${key}: ${title}, from [${before}] with [${given}]`,
      async prepare() {
        members = []
        for (let place = 0; place <= Math.max(...before, ...given); place++)
          members.push(await create(related, REQUIRED[related]))
        owner = await create(name, {
          ...REQUIRED[name],
          ...(before.length > 0 && { [key]: linkageOf(before) }),
        })
      },
      async run() {
        dataOf(await write(owner.id, linkageOf(given)))
        const read = dataOf(await owners.get(owner.id, { include: [key] }))
        checkIds([read[key] ?? []].flat(), idsOf(linkageOf(after)))
        // A member that has left must not have been deleted.
        for (const place of before) dataOf(await resource(related).get(members[place].id))
      },
    }
  }
  const replacements = (isMany ? TO_MANY_EDITS : TO_ONE_EDITS).flatMap((edit) => [
    toCase(`${edit.name} by update()`, edit, (id, value) => owners.update(id, { [key]: value })),
    toCase(`${edit.name} by set()`, edit, (id, value) => owners.relationship(id, key).set(value)),
  ])
  const memberEdits = (isMany ? MEMBER_EDITS : []).map((edit) =>
    toCase(`${edit.name}()`, edit, (id, value) => owners.relationship(id, key)[edit.name](value)),
  )
  return [...replacements, ...memberEdits]
}

export function writeCases(session) {
  const relationships = Object.keys(model).flatMap((name) =>
    relationshipsOf(session.target, name)
      .filter(({ readOnly }) => !readOnly)
      .flatMap((relationship) => relationshipCases(session, name, relationship)),
  )
  return [...Object.entries(attributeCases(session)).map(([name, run]) => ({ name, run })), ...relationships]
}
