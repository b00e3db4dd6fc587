import { createClient } from 'jsonapi-kit'
import { kyTransport } from 'jsonapi-kit/ky'
import ky1 from 'ky'
import { describe, expect, test, vi } from 'vitest'
import { recorded, send } from '../support/recorded.js'
import { ky2 } from '../support/transports.js'

const bases = [
  { name: 'ky 1 with prefixUrl', ky: ky1, base: (url) => ({ prefixUrl: `${url}/v1` }) },
  { name: 'ky 2 with prefix', ky: ky2, base: (url) => ({ prefix: `${url}/v1` }) },
  { name: 'ky 2 with baseUrl', ky: ky2, base: (url) => ({ baseUrl: `${url}/v1/` }) },
]

describe.each(bases)('$name', ({ ky, base }) => {
  test.skipIf(!ky)(
    "the instance's base, headers, parameters, hooks and fetch apply, also to links",
    async () => {
      const { url, requests } = await recorded((response, _, count) =>
        send(response, 200, {
          data: [{ type: 'a', id: `${count}` }],
          links: { next: count === 1 ? `${url}/v1/a?page=2&key=k` : null },
        }),
      )
      const spy = vi.fn(fetch)
      const beforeRequest = [(given) => void (given.request ?? given).headers.set('x-hook', '1')]
      const instance = ky.create({
        ...base(url),
        headers: { 'x-own': '1' },
        searchParams: { key: 'k' },
        hooks: { beforeRequest },
        fetch: spy,
      })
      const response = await createClient({ transport: kyTransport(instance) }).all('/a', { sort: 'b' })
      const headers = { 'x-own': '1', 'x-hook': '1' }
      expect(requests).toMatchObject([
        { url: '/v1/a?sort=b&key=k', headers },
        { url: '/v1/a?sort=b&page=2&key=k', headers },
      ])
      expect([response.data.length, spy.mock.calls.length]).toEqual([2, 2])
    },
  )

  test.skipIf(!ky)(
    "the instance's retries and timeout do not apply, and a hook that throws is no network failure",
    async () => {
      const { url, requests } = await recorded((response) => setTimeout(send, 30, response, 503))
      const get = (options) =>
        createClient({ transport: kyTransport(ky.create({ ...base(url), ...options })) }).get('a')
      expect([(await get({ retry: 5, timeout: 1 })).status, requests.length]).toEqual([503, 1])
      const cause = new TypeError('mine')
      expect(await get({ hooks: { beforeRequest: [() => Promise.reject(cause)] } })).toMatchObject({
        kind: 'UnknownError',
        error: { cause },
      })
    },
  )
})
