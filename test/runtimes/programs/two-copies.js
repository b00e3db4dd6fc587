// Uses what one copy of the library makes in the other, as an app does whose dependency requires what it imports.
// Usage: node two-copies.js import|require, which names the copy that makes the values.
import { createRequire } from 'node:module'
import * as z from 'zod'

const loaders = { import: (specifier) => import(specifier), require: createRequire(import.meta.url) }

async function loadCopy(load) {
  const entries = ['', '/atomic', '/cache', '/filter', '/presets', '/server', '/tanstack-query']
  return Object.assign({}, ...(await Promise.all(entries.map((entry) => load(`jsonapi-kit${entry}`)))))
}

const maker = await loadCopy(loaders[process.argv[2]])
const user = await loadCopy(loaders[process.argv[2] === 'import' ? 'require' : 'import'])

const schema = maker.defineSchema({
  people: { attributes: { name: z.string().min(1) }, relationships: { friends: maker.toMany('people') } },
})
const seed = {
  people: [
    { id: '1', name: 'Ada', friends: [{ id: '2' }] },
    { id: '2', name: 'Mary' },
  ],
}
const server = user.createServer({ schema, sources: maker.createStore(schema, seed).sources })
const options = { baseUrl: 'http://api.test', schema, transport: server.fetch, filterDialect: 'json' }
const made = maker.createClient(options)
const used = user.createClient(options)

async function useModels() {
  const ada = user.unwrap(await made.resource('people').get('1', { include: ['friends'] }))
  const draft = Object.assign(maker.track(ada), { name: 'Grace' })
  const written = user.encode(draft).data
  user.unwrap(await used.resource('people').update(draft))
  return {
    link: user.linksOf(ada).self,
    isLoaded: user.isLoaded(ada.friends[0]),
    isEqual: user.equals(user.clone(ada), ada),
    written,
    leftToWrite: maker.encode(draft).data,
  }
}

async function useErrors() {
  const missing = await made.resource('people').get('9')
  const invalid = await made.resource('people').create({ name: '' })
  const findOne = () => Promise.reject(new maker.HttpError(403, 'Not yours'))
  const guarded = user.createServer({ schema, sources: { people: { findOne } } })
  return {
    isInstance: missing.error instanceof user.JsonApiError,
    isCallError: user.isCallError(missing.error),
    isRetried: user.retry(0, missing.error),
    fields: Object.keys(user.fieldErrors(invalid)),
    thrownStatus: (await guarded.fetch('http://api.test/people/1')).status,
  }
}

async function useOptions() {
  const cache = maker.createCache({ schema })
  const people = user.createClient({ ...options, cache }).resource('people')
  const filtered = user.unwrap(await people.list({ filter: maker.eq('name', 'Mary') }))
  const { queryFn } = user.createQueries(made).resource('people').get('2')
  return {
    filtered: filtered.map(({ name }) => name),
    cached: cache.read('people', '2')?.name,
    queried: (await queryFn({ signal: new AbortController().signal })).name,
    atomic: (await user.atomic(made, ({ add }) => [add({ type: 'people', name: 'Joan' })])).kind,
  }
}

const areCopies = maker.createClient !== user.createClient
console.log(
  JSON.stringify({ areCopies, ...(await useModels()), ...(await useErrors()), ...(await useOptions()) }),
)
