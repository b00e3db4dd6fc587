import axios from 'axios'
import { createClient } from 'jsonapi-kit'
import { axiosTransport, installJsonApi } from 'jsonapi-kit/axios'
import { kyTransport } from 'jsonapi-kit/ky'
import ky1 from 'ky'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { recorded, send } from '../../support/recorded.js'
import { ky2 } from '../../support/transports.js'

const boat = { type: 'boats', id: '1' }
const redirected = { kind: 'UnknownError', error: { code: 'redirected' } }
const viaAxios = (config) => axiosTransport(axios.create({ proxy: false, ...config }))

function unwrapping(config) {
  const instance = axios.create({ proxy: false, ...config })
  instance.interceptors.response.use(({ data }) => ({ ...data, meta: { seen: true } }))
  return axiosTransport(instance)
}

/** Each makes a transport whose instance has headers and parameters of its own. */
const adapters = [
  { name: 'axios', create: viaAxios },
  { name: "axios's fetch adapter", create: (own) => viaAxios({ ...own, adapter: 'fetch' }) },
  { name: 'axios with an interceptor that rewrites the data', create: unwrapping },
  {
    name: 'ky 1',
    create: ({ params, ...own } = {}) => kyTransport(ky1.create({ ...own, searchParams: params })),
  },
  ...(ky2
    ? [
        {
          name: 'ky 2',
          create: ({ params, ...own } = {}) => kyTransport(ky2.create({ ...own, searchParams: params })),
        },
      ]
    : []),
]

/** `/301` redirects with that status to `location`, and any other path answers with a boat. */
function redirecting(location = '/new/boats') {
  return recorded((response, { url }) => {
    const status = Number(url.slice(1, 4))
    if (status) send(response, status, '', { location })
    else send(response, 200, { data: boat, links: { next: '?page=2' } })
  })
}

const methodsOf = (requests) => requests.map(({ method }) => method)

afterEach(() => vi.unstubAllGlobals())

describe.each([{ name: 'fetch', create: () => undefined }, ...adapters])('over $name', ({ create }) => {
  async function start(location) {
    const { url, requests } = await redirecting(location)
    return { url, requests, client: createClient({ baseUrl: url, transport: create() }) }
  }

  test('a write that a redirect would turn into a GET is a failure, and no GET is sent', async () => {
    const { client, requests } = await start()
    for (const [method, status] of [
      ['POST', 301],
      ['POST', 302],
      ['POST', 303],
      ['PATCH', 303],
      ['DELETE', 303],
    ]) {
      const response = await client.request(method, `${status}`, { data: boat })
      expect([response, response.headers.get('location')]).toMatchObject([
        { ...redirected, status },
        '/new/boats',
      ])
      expect(response.error.message).toContain(
        status === 303 ? 'may have been applied' : 'probably not applied',
      )
    }
    expect(methodsOf(requests)).not.toContain('GET')
  })

  test('a redirect that keeps the method is followed with the body, and links count from its end', async () => {
    const { client, requests, url } = await start()
    for (const [method, status] of [
      ['POST', 308],
      ['PATCH', 301],
      ['PUT', 302],
    ]) {
      const response = await client.request(method, `${status}`, { data: boat })
      expect(response.body.links.next).toBe(`${url}/new/boats?page=2`)
      expect(requests.at(-1)).toMatchObject({
        method,
        url: '/new/boats',
        body: JSON.stringify({ data: boat }),
      })
    }
    expect((await client.get('302')).body.links.next).toBe(`${url}/new/boats?page=2`)
  })

  test('a write is stopped in a loop, at a later hop that would make it a GET, and before its stream is reused', async () => {
    const [loop, chain, once] = [await start('/307'), await start('/302'), await start()]
    const upload = { body: new Blob(['abc']).stream(), init: { duplex: 'half' } }
    expect([
      await loop.client.post('307', boat),
      await chain.client.post('307', boat),
      await once.client.request('PUT', '307', upload),
    ]).toMatchObject([redirected, redirected, redirected])
    expect([loop, chain, once].map(({ requests }) => requests.length)).toEqual([21, 2, 1])
  })

  test("redirect: 'error' is a NetworkError, and 'manual' a ServerError", async () => {
    const { client, requests } = await start()
    for (const method of ['GET', 'POST']) {
      expect([
        await client.request(method, '302', { init: { redirect: 'error' } }),
        await client.request(method, '302', { init: { redirect: 'manual' } }),
      ]).toMatchObject([{ reason: 'connection' }, { kind: 'ServerError', status: 302 }])
    }
    expect(requests).toHaveLength(4)
  })

  test('a write that is redirected to another origin leaves every credential behind', async () => {
    const other = await redirecting()
    const { url } = await redirecting(`${other.url}/boats`)
    const transport = create({ headers: { 'x-own-token': 'hunter2' }, params: { key: 'hunter2' } })
    const headers = {
      authorization: 'Bearer hunter2',
      cookie: 'a=hunter2',
      'x-api-key': 'hunter2',
      'x-trace': '1',
    }
    expect((await createClient({ baseUrl: url, transport, headers }).post('307', boat)).kind).toBe('Success')
    expect(other.requests).toMatchObject([{ method: 'POST', url: '/boats', headers: { 'x-trace': '1' } }])
    expect(JSON.stringify(other.requests)).not.toContain('hunter2')
  })

  test('a long numeric id, a status of 999 and a MySQL charset come through', async () => {
    const { url } = await recorded((response, request) => {
      if (request.url === '/999') send(response, 999, { errors: [{ detail: 'No' }] })
      else
        send(response, 200, '{"data":{"type":"é","id":9007199254740993}}', {
          'content-type': 'application/json; charset=utf8mb4',
        })
    })
    const client = createClient({ baseUrl: url, transport: create() })
    expect([await client.get('boat'), await client.get('999')]).toMatchObject([
      { data: { type: 'é', id: '9007199254740993' } },
      { kind: 'ServerError', status: 999, errors: [{ detail: 'No' }] },
    ])
  })
})

describe.each(adapters)("the instance's own headers, over $name", ({ create }) => {
  test('can be removed by a call, and are kept out of a message', async () => {
    const { url, requests } = await recorded((response, request) =>
      send(response, 403, {
        errors: [{ detail: `${request.headers.authorization} and ${request.url.split('=')[1]}` }],
      }),
    )
    const transport = create({ headers: { authorization: 'Bearer hunter2' }, params: { key: 'hunter3' } })
    const client = createClient({ baseUrl: url, transport })
    expect((await client.get('x')).error.message).toBe('GET /x: The server answered 403: Bearer … and …')
    const anonymous = client.extend({ headers: { Authorization: undefined } })
    await anonymous.get('x')
    await anonymous.get('x', { headers: { authorization: 'mine' } })
    expect(requests.map(({ headers }) => headers.authorization)).toEqual([
      'Bearer hunter2',
      undefined,
      'mine',
    ])
  })
})

test("a transport of the user's that adds a credential does not take it to another origin", async () => {
  const other = await recorded((response) => send(response, 201, { data: boat }))
  const { url } = await redirecting(other.url)
  const transport = (to, init) =>
    fetch(to, { ...init, headers: { ...init.headers, authorization: 'hunter2' } })
  expect((await createClient({ baseUrl: url, transport }).post('307', boat)).kind).toBe('Success')
  expect(other.requests.map(({ headers }) => headers.authorization)).toEqual([undefined])
})

test('where redirects cannot be seen, only a status that no GET has makes a redirected write a Success', async () => {
  const { url } = await recorded((response, { url: path, method }) => {
    if (path === '/boats') send(response, method === 'POST' ? 201 : 200, { data: boat })
    else send(response, Number(path.slice(1)), '', { location: '/boats' })
  })
  vi.stubGlobal('location', new URL(url))
  const client = createClient({ baseUrl: '/' })
  expect([await client.post('302', boat), await client.post('307', boat)]).toMatchObject([
    redirected,
    { status: 201, ok: true },
  ])
})

test('where redirects cannot be seen, a PATCH that only gained a slash is a Success, and a POST is not', async () => {
  const { url } = await recorded((response, { url: path }) => {
    if (path.endsWith('/')) send(response, 200, { data: boat })
    else send(response, path === '/boats/1' ? 301 : 303, '', { location: '/boats/1/' })
  })
  vi.stubGlobal('location', new URL(url))
  const client = createClient({ baseUrl: '/' })
  expect([
    await client.patch('boats/1', boat),
    await client.post('boats/1', boat),
    await client.patch('ships/1', boat),
  ]).toMatchObject([{ ok: true }, redirected, redirected])
})

describe.each(['http', 'fetch'])('installJsonApi on the %s adapter', (adapter) => {
  test('rejects a write that became a GET, and counts links from where a read was led', async () => {
    const { url } = await redirecting()
    const api = axios.create({ baseURL: url, proxy: false, adapter })
    installJsonApi(api)
    await expect(api.post('/301', boat)).rejects.toMatchObject({ isAxiosError: true, jsonApi: redirected })
    expect((await api.get('/301')).jsonApi.body.links.next).toBe(`${url}/new/boats?page=2`)
  })
})
