import { setTimeout as delay } from 'node:timers/promises'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { createClient } from 'jsonapi-kit'
import { createCache } from 'jsonapi-kit/cache'
import { expect, it } from 'vitest'
import { blog } from '../support/blog.js'

setFlagsFromString('--expose-gc')
const collect = runInNewContext('gc')

async function heapUsed() {
  await delay(0)
  collect()
  return process.memoryUsage().heapUsed
}

/** Each page has 250 articles, each with an author of its own. */
async function transport(url, { method }) {
  if (method !== 'GET') return new Response(null, { status: 204 })
  const page = new URL(url).searchParams.get('page[number]')
  const ids = Array.from({ length: 250 }, (_, index) => `${page}-${index}`)
  const author = (id) => ({ data: { type: 'people', id } })
  return Response.json({
    data: ids.map((id) => ({
      type: 'articles',
      id,
      attributes: { title: id },
      relationships: { author: author(id) },
    })),
    included: ids.map((id) => ({ type: 'people', id, attributes: { 'first-name': id } })),
  })
}

async function passThrough(cache, pages) {
  const articles = createClient({ baseUrl: 'http://blog.test', schema: blog, cache, transport }).resource(
    'articles',
  )
  for (let number = 0; number < pages; number++) {
    const stop = cache
      .watch(await articles.list({ include: ['author'], page: { number } }))
      .subscribe(() => {})
    await articles.update(`${number}-0`, { title: 'Edited' }, { optimistic: true })
    await articles.delete(`${number}-1`)
    stop()
  }
}

it('gives its memory back after 100,000 resources have passed through', async () => {
  const gcTime = 200
  const cache = createCache({ schema: blog, gcTime })
  await passThrough(cache, 10)
  await delay(3 * gcTime)
  const start = await heapUsed()
  await passThrough(cache, 200)
  await expect.poll(() => cache.dump().resources.length).toBe(0)
  await delay(3 * gcTime)
  const kept = (await heapUsed()) - start

  const keepsAll = createCache({ schema: blog, gcTime: Infinity })
  await passThrough(keepsAll, 20)
  const tenth = (await heapUsed()) - start - kept
  expect(keepsAll.read('people', '19-2')).toBeDefined()
  console.log(
    `${Math.round(kept / 1024)} KB stay, where a tenth of the resources take ${Math.round(tenth / 1024)} KB`,
  )
  expect(kept).toBeLessThan(tenth / 10)
  expect(cache.read('people', '0-2')).toBeUndefined()
})
