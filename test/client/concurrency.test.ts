import { createClient } from 'jsonapi-kit'
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'

beforeEach(() => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] }))
afterEach(() => vi.useRealTimers())

const STYLES = {
  number: (page) => `page[number]=${page + 1}&page[size]=2`,
  offset: (page) => `page[offset]=${page * 2}&page[limit]=2`,
  cursor: (page) => `page[after]=${page * 2}`,
}
const ALL_IDS = Array.from({ length: 40 }, (_, index) => `${index}`)

/** Reads 20 pages of two, each of which takes some 50 ms of a clock that is not real. */
async function readAll({ style = 'number', answer = () => undefined, ...options }) {
  const links = Array.from({ length: 20 }, (_, page) => `/things?${STYLES[style](page)}`)
  const sorted = (url) =>
    decodeURIComponent(url.split('?')[1] ?? '')
      .split('&')
      .sort()
      .join()
  const began = Date.now()
  const requests = []
  let [open, mostOpen] = [0, 0]
  async function transport(url) {
    const page = Math.max(0, links.map(sorted).indexOf(sorted(url)))
    requests.push({ page, at: Date.now() - began })
    mostOpen = Math.max(mostOpen, ++open)
    await new Promise((resolve) => setTimeout(resolve, 50 + ((page * 7) % 5)))
    open--
    const data = ALL_IDS.slice(page * 2, page * 2 + 2).map((id) => ({ type: 'things', id }))
    return answer(page) ?? Response.json({ data, links: { next: links[page + 1], last: links[19] } })
  }
  let response
  void createClient({ baseUrl: 'http://api.test', transport })
    .all('things', { concurrency: 6, ...options })
    .then((result) => (response = result))
  while (!response) {
    await new Promise((resolve) => setImmediate(resolve))
    vi.advanceTimersByTime(10)
  }
  return { response, ids: response.data?.map(({ id }) => id), requests, mostOpen }
}

describe('all with concurrency', () => {
  it.each(['number', 'offset'])(
    'reads pages by %s side by side, each once, and keeps their order',
    async (style) => {
      const { ids, requests, mostOpen } = await readAll({ style })
      expect([ids, requests.length, mostOpen]).toEqual([ALL_IDS, 20, 6])
    },
  )

  it('reads in turn where pages have only cursors', async () => {
    const { ids, requests, mostOpen } = await readAll({ style: 'cursor' })
    expect([ids, requests.length, mostOpen]).toEqual([ALL_IDS, 20, 1])
  })

  it('stops at the first failure', async () => {
    const { response, requests } = await readAll({
      answer: (page) => (page === 5 ? new Response('', { status: 500 }) : undefined),
    })
    expect(response.status).toBe(500)
    expect(requests.length).toBeLessThan(13)
  })

  it('starts no request while the server has asked it to wait', async () => {
    const refusals = [new Response('', { status: 429, headers: { 'retry-after': '1' } })]
    const { ids, requests } = await readAll({ answer: (page) => (page === 5 ? refusals.pop() : undefined) })
    const refusedAt = requests.find(({ page }) => page === 5).at + 50
    expect(ids).toEqual(ALL_IDS)
    expect(requests.filter(({ at }) => at > refusedAt + 20 && at < refusedAt + 1000)).toEqual([])
  })

  it('reads no more than maxPages', async () => {
    const { response, requests } = await readAll({ maxPages: 4 })
    expect([response.error.code, requests.length]).toEqual(['too-many-pages', 4])
  })

  it.each([0, -1, Number.NaN])('refuses a concurrency of %s', async (concurrency) => {
    expect((await readAll({ concurrency })).response.error.message).toContain('concurrency must be 1 or more')
  })
})
