// Random reads and writes against the server, over a network that delays, reorders, refuses and loses them.

import { atomic } from 'jsonapi-kit/atomic'
import { expect } from 'vitest'
import { cachedBlog, settle } from './support.js'

const STEPS = 40

function randomOf(seed) {
  let state = seed * 2654435761
  const below = (count) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    return Math.floor((state / 2 ** 32) * count)
  }
  return { below, pick: (items) => items[below(items.length)] }
}

const READS = [
  (client) => client.resource('articles').list({ include: ['author', 'tags'] }),
  (client) => client.resource('articles').list({ sort: ['title'], page: { size: 2 }, include: ['comments'] }),
  (client) => client.resource('articles').list({ filter: { author: '1' }, fields: { articles: ['title'] } }),
  (client) => client.resource('articles').list({ sort: ['author.firstName', 'id'] }),
  (client) => client.resource('articles').all({ page: { size: 3 } }),
  (client) => client.resource('articles').get('1', { include: ['comments.author', 'tags'] }),
  (client) => client.resource('articles').related('2', 'comments'),
  (client) => client.resource('articles').related('1', 'author'),
  (client) => client.resource('articles').relationship('2', 'tags').get(),
  (client) => client.resource('people').list({ include: ['articles'] }),
  (client) => client.resource('people').get('2'),
  (client) => client.resource('comments').list({ include: ['article'] }),
  (client) => client.resource('comments').list({ filter: { article: '1' } }),
  (client) => client.resource('comments').get('1'),
  (client) => client.resource('tags').get('1', { include: ['articles'] }),
]

/** Each takes `text`, which no other write has, and `id(n)`, a random id up to n. */
const WRITES = [
  ({ articles }, { text, id, options }) => articles.update(id(3), { title: text }, options),
  ({ people }, { text, id, options }) => people.update(id(3), { firstName: text }, options),
  ({ articles }, { id, options }) => articles.update(id(3), { author: { id: id(3) } }, options),
  ({ comments }, { id, options }) => comments.update(id(4), { article: { id: id(3) } }, options),
  ({ comments }, { text, id, options }) => comments.update(id(4), { body: text, article: null }, options),
  ({ articles }, { id, options }) => articles.update(id(3), { comments: [{ id: id(3) }] }, options),
  ({ articles }, { id, options }) => articles.relationship(id(3), 'tags').add([{ id: id(2) }], options),
  ({ articles }, { id, options }) => articles.relationship(id(3), 'tags').remove([{ id: id(2) }], options),
  ({ articles }, { id, options }) => articles.relationship(id(3), 'tags').set([{ id: id(2) }], options),
  ({ comments }, { text, id, options }) => comments.create({ body: text, article: { id: id(3) } }, options),
  ({ articles }, { text, id, options }) => articles.create({ title: text, author: { id: id(3) } }, options),
  ({ comments }, { id, options }) => comments.delete(id(4), options),
  ({ articles }, { id, options }) => articles.delete(`${Number(id(5)) + 1}`, options),
  ({ client }, { text, id, options }) =>
    atomic(
      client,
      (operations) => {
        const author = operations.add({ type: 'people', firstName: text })
        return [author, operations.update({ type: 'articles', id: id(3), author })]
      },
      options,
    ),
]

/** The spec gives the order of linkage no meaning. That of primary data is kept. */
function normalised(data) {
  const byId = (one, other) => `${one.id}`.localeCompare(other.id)
  const text = JSON.stringify({ data }, (key, value) =>
    Array.isArray(value) && key !== 'data' ? value.toSorted(byId) : value,
  )
  return JSON.parse(text).data
}

async function play(seed) {
  const random = randomOf(seed)
  const world = cachedBlog()
  const { cache, client, network } = world
  const watches = []
  const calls = []
  const faults = []
  /** The texts that may be on view: those of optimistic writes in flight, and of all that the server applied. */
  const [pending, applied] = [new Set(), new Set()]

  function checkTexts(live) {
    const texts = JSON.stringify(live.get())?.match(/text-\d+/g) ?? []
    faults.push(...texts.filter((text) => !pending.has(text) && !applied.has(text)))
  }

  async function read(call) {
    const response = await call(client)
    if (!response.ok) return
    const live = cache.watch(response)
    let last = live.get()
    live.subscribe(() => {
      if (live.get() === last) faults.push('a listener was called for no change')
      last = live.get()
      checkTexts(live)
    })
    watches.push({ call, live, isAnnounced: () => live.get() === last })
  }

  async function write(call, step) {
    const text = `text-${step}`
    const options = { optimistic: random.below(2) === 0 }
    if (options.optimistic) pending.add(text)
    await call(world, { text, options, id: (count) => `${1 + random.below(count)}` })
    pending.delete(text)
  }

  async function serve(request) {
    request.isServed = true
    if ((await request.serve()).ok)
      for (const text of request.init.body?.match(/text-\d+/g) ?? []) applied.add(text)
  }

  /** Takes one request a step further. A reply can be lost before or after the server has acted. */
  async function advance() {
    const request = random.pick(network.held)
    const fate = random.below(12)
    if (!request.isServed && fate > 1) return serve(request)
    network.held.splice(network.held.indexOf(request), 1)
    if (fate === 0) return request.lose()
    return request.isServed ? request.answer() : request.refuse()
  }

  for (const call of READS) if (random.below(3) === 0) await read(call)
  network.hold()
  for (let step = 0; step < STEPS || network.held.length > 0; step++) {
    const choice = step < STEPS ? random.below(8) : 8
    if (choice === 0) calls.push(read(random.pick(READS)))
    else if (choice === 1) calls.push(write(random.pick(WRITES), step))
    else if (network.held.length > 0) await advance()
    await settle()
    for (const { live, isAnnounced } of watches) {
      checkTexts(live)
      if (!isAnnounced()) faults.push('a change was not announced')
    }
  }
  await Promise.all(calls)
  expect(faults, `seed ${seed}`).toEqual([])

  const current = watches.filter(({ live }) => !live.isStale())
  for (const { call, live } of current) {
    expect(normalised(live.get()), `seed ${seed}: ${call}`).toEqual(
      normalised((await call(world.fresh)).data),
    )
  }
  return { watches: watches.length, current: current.length }
}

/** Gives the share of the watches that were not stale at the end, and so were compared. */
export async function playSeeds(first, last) {
  const total = { watches: 0, current: 0 }
  for (let seed = first; seed <= last; seed++) {
    const { watches, current } = await play(seed)
    total.watches += watches
    total.current += current
  }
  return total.current / total.watches
}
