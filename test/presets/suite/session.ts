// The library on one server for the length of a run: the clients, the rows as they should be, and their removal.
import { createClient, unwrap } from 'jsonapi-kit'
import { rows } from '../library.js'
import { relationshipsOf, schemaOf, type Target, typeOf } from './target.js'

const identifierOf = (related) => related && { type: related.type, id: related.id }

/** Linkage for a write, from one model, a list of them or null. */
export const linkageTo = (value) => (Array.isArray(value) ? value.map(identifierOf) : identifierOf(value))

/** `connection` has the client's `baseUrl`, `transport` and `headers`. */
export function createSession(target: Target, connection) {
  const methods: string[] = []
  function transport(url, init) {
    methods.push(init.method)
    return connection.transport(url, init)
  }
  const options = { ...target.options, ...connection, transport }
  const client = createClient({ ...options, schema: schemaOf(target) })
  const resource = (name) => client.resource(typeOf(target, name))
  const created = []

  /** Creates a resource that is deleted at the end of the run. */
  async function create(name, fields) {
    const { type, id } = unwrap(await resource(name).create(fields))
    created.push({ name, id })
    return { type, id }
  }

  /** A case may have deleted some already. */
  async function removeCreated() {
    for (const { name, id } of created.splice(0).reverse()) {
      const result = await resource(name).delete(id)
      if (result.status !== 404) unwrap(result)
    }
  }

  return {
    target,
    client,
    schemaless: createClient(options),
    resource,
    create,
    /** Has a resource that was made in some other way deleted too. */
    adopt: (name, id) => created.push({ name, id }),
    removeCreated,
    /** The method of each request so far. */
    methods,
    /** The seeded models of each type, linked in both directions. */
    library: {},
  }
}

function addEmptyRelationships(target, name, row) {
  for (const { key, isMany } of relationshipsOf(target, name)) row[key] ??= isMany ? [] : null
}

function linkBack(row, { key, inverse }) {
  for (const related of [row[key] ?? []].flat()) {
    if (Array.isArray(related[inverse])) related[inverse].push(row)
    else if (inverse in related) related[inverse] = row
  }
}

/** Creates the library's rows. It never touches a server that has rows of its own. */
export async function seed(session) {
  const { target, library } = session
  for (const name of Object.keys(rows)) {
    const present = unwrap(await session.resource(name).list())
    if (present.length > 0) throw new Error(`The suite needs empty collections, but the server has ${name}`)
  }
  const byKey = new Map()
  const find = (keys) => (Array.isArray(keys) ? keys.map(find) : (byKey.get(keys) ?? null))
  for (const [name, list] of Object.entries(rows)) {
    library[name] = []
    for (const { key, ...fields } of list) {
      const row = { ...fields }
      const stored = relationshipsOf(target, name).filter((relationship) => relationship.key in fields)
      for (const relationship of stored) {
        row[relationship.key] = find(fields[relationship.key])
        fields[relationship.key] = linkageTo(row[relationship.key])
      }
      Object.assign(row, await session.create(name, fields))
      addEmptyRelationships(target, name, row)
      for (const relationship of stored) linkBack(row, relationship)
      byKey.set(key, row)
      library[name].push(row)
    }
  }
}
