// The cache beside WarpDrive, Orbit and datx. Usage: npm run bench -- cache
// It needs `--conditions=unpkg`, which gives WarpDrive's production build, and the packages of bench/stores.
import assert from 'node:assert/strict'
import { setTimeout as delay } from 'node:timers/promises'
import { createClient, unwrap } from 'jsonapi-kit'
import { createCache } from 'jsonapi-kit/cache'
import { compoundDocument, schema } from './documents.js'
import { compare, median, printTable } from './measure.js'
import * as datx from './stores/peers/datx.js'
import * as orbit from './stores/peers/orbit.js'
import * as warpDrive from './stores/peers/warp-drive.js'

const WATCHES = 1000
const AUTHORS = 50
const ROUNDS = 11
const range = (length) => Array.from({ length }, (_, index) => index)

function ours(options) {
  const cache = createCache({ ...options, gcTime: Infinity })
  const include = ['author']
  return {
    write: cache.write,
    authorName: (id) => cache.read('articles', id, { include }).author.name,
    watch(id, render) {
      const live = cache.watch({ type: 'articles', id }, { include })
      render(live.get().author.name)
      live.subscribe(() => render(live.get().author.name))
    },
  }
}

const OURS = { 'jsonapi-kit': () => ours(), 'jsonapi-kit with zod': () => ours({ schema }) }
const PEERS = { WarpDrive: warpDrive.createStore, Orbit: orbit.createStore, datx: datx.createStore }
const STORES = { ...OURS, ...PEERS }

/** Times one task for each store, against the parsing of a text. */
async function ratios(text, stores, taskFor) {
  const tasks = { parse: () => JSON.parse(text) }
  for (const [name, create] of Object.entries(stores)) tasks[name] = taskFor(create, name)
  const timed = await compare(tasks, ROUNDS)
  return Object.fromEntries(Object.keys(stores).map((name) => [name, timed[name].ratio]))
}

function takingIn(articles) {
  const document = compoundDocument(articles)
  const text = JSON.stringify(document)
  const names = new Map(
    document.included.map(({ type, id, attributes }) => [`${type} ${id}`, attributes.name]),
  )
  return ratios(text, STORES, (create, name) => {
    function run() {
      const store = create()
      store.write(JSON.parse(text))
      return store
    }
    const store = run()
    for (const { id, relationships } of document.data)
      assert.equal(store.authorName(id), names.get(`people ${relationships.author.data.id}`), name)
    return run
  })
}

/** The watched articles are shared out among a few authors. */
function watchedDocument(articles) {
  const document = compoundDocument(articles)
  const written = new Map()
  for (const { type, id, relationships } of document.data) {
    if (id < WATCHES) relationships.author.data.id = `${id % AUTHORS}`
    const author = relationships.author.data.id
    written.set(author, [...(written.get(author) ?? []), { type, id }])
  }
  for (const { type, id, relationships } of document.included)
    if (type === 'people') relationships.articles.data = written.get(id) ?? []
  return document
}

/** Renames some authors in one write. Each watch that shows one of them reads its new name. */
function renaming({ authors, articles = WATCHES, stores = STORES }) {
  return ratios(JSON.stringify(compoundDocument(1000)), stores, (create, name) => {
    const store = create()
    store.write(watchedDocument(articles))
    const shown = []
    for (const id of range(WATCHES)) store.watch(`${id}`, (text) => (shown[id] = text))
    let count = 0
    function run() {
      count++
      store.write({
        data: range(authors).map((id) => ({ type: 'people', id: `${id}`, attributes: { name: `${count}` } })),
      })
    }
    run()
    assert.deepEqual(
      shown.map((text) => text === '1'),
      range(WATCHES).map((id) => id % AUTHORS < authors),
      name,
    )
    return run
  })
}

/** How many times as fast six pages at once are as one, over 40 pages that each take 50 ms. */
async function pagingGain() {
  async function transport(url) {
    await delay(50)
    const page = Number(new URL(url).searchParams.get('page[number]') ?? 1)
    const links = { next: page < 40 ? `?page[number]=${page + 1}` : null, last: '?page[number]=40' }
    return Response.json({ data: [{ type: 'articles', id: `${page}` }], links })
  }
  async function time(concurrency) {
    const start = performance.now()
    const models = unwrap(
      await createClient({ baseUrl: 'http://api.test', transport }).all('articles', { concurrency }),
    )
    assert.deepEqual(
      models.map(({ id }) => id - 1),
      range(40),
    )
    return performance.now() - start
  }
  const gains = []
  for (const _ of range(3)) gains.push((await time(1)) / (await time(6)))
  return median(gains)
}

const columns = {
  'take in 190 KB': await takingIn(100),
  'take in 1.9 MB': await takingIn(1000),
  'touch 20 watches': await renaming({ authors: 1 }),
  'touch 1,000': await renaming({ authors: AUTHORS }),
  'touch 20, ten times the cache': await renaming({ authors: 1, articles: 10_000, stores: OURS }),
}
printTable(
  'Stores, as a multiple of JSON.parse of the same text or, for 1,000 watches, of 1.9 MB',
  ['', ...Object.keys(columns)],
  Object.keys(STORES).map((name) => [
    name,
    ...Object.values(columns).map((column) => column[name]?.toPrecision(3) ?? ''),
  ]),
)
console.log(
  `\nall({ concurrency: 6 }) is ${(await pagingGain()).toFixed(1)} times as fast as reading in turn`,
)
