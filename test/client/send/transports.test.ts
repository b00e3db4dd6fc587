import { inspect } from 'node:util'
import { gzipSync } from 'node:zlib'
import { createClient, MEDIA_TYPE } from 'jsonapi-kit'
import { describe, expect, test, vi } from 'vitest'
import { listen } from '../../support/loopback.js'
import { recorded, send } from '../../support/recorded.js'
import { transports } from '../../support/transports.js'

const boat = { data: { type: 'boats', id: '1', attributes: { name: 'Mouëtte' } } }
const model = { type: 'boats', id: '1', name: 'Mouëtte' }
const text = JSON.stringify(boat)

describe.each(transports)('over $name', ({ transport }) => {
  async function start(respond, options) {
    const { url, requests } = await recorded(respond)
    return { url, requests, client: createClient({ baseUrl: `${url}/v1`, transport, ...options }) }
  }
  const begin = (response) => response.writeHead(200, { 'content-length': 1000 }).write('{"data":')

  test('a read sends its query and the bare media type, and gives models', async () => {
    const { client, requests } = await start((response) => send(response, 200, boat, { etag: '"1"' }))
    const response = await client.get('/boats/1', {
      include: ['port'],
      filter: { name: 'a+b &c' },
      headers: { 'X-A': '1' },
    })
    expect(response).toMatchObject({
      kind: 'Success',
      ok: true,
      status: 200,
      data: model,
      body: { raw: text },
    })
    expect(response.headers.get('etag')).toBe('"1"')
    expect(requests).toMatchObject([
      {
        method: 'GET',
        url: '/v1/boats/1?include=port&filter%5Bname%5D=a%2Bb+%26c',
        headers: { accept: MEDIA_TYPE, 'x-a': '1' },
      },
    ])
    expect(requests[0].headers).not.toHaveProperty('content-type')
  })

  test.each(['post', 'patch', 'DELETE', 'put'])(
    '%s sends its body with the media type and its parameters',
    async (method) => {
      const { client, requests } = await start((response) => send(response, 204))
      const response = await client.request(method, 'boats', {
        data: model,
        ext: ['https://a.test/x', 'https://a.test/y'],
        profile: 'https://a.test/p',
      })
      const type = `${MEDIA_TYPE};ext="https://a.test/x https://a.test/y";profile="https://a.test/p"`
      expect(response).toMatchObject({ kind: 'Success', status: 204, data: undefined })
      expect(requests).toMatchObject([
        { method: method.toUpperCase(), body: text, headers: { accept: type, 'content-type': type } },
      ])
    },
  )

  test('part of a buffer is sent as it is, with no Content-Type', async () => {
    const { client, requests } = await start((response) => send(response, 204))
    await client.request('POST', 'files', { body: new TextEncoder().encode('abcd').subarray(1, 3) })
    expect([requests[0].body, requests[0].headers['content-type']]).toEqual(['bc', undefined])
  })

  test('a POST with no body has no Content-Type', async () => {
    const { client, requests } = await start((response) => send(response, 202))
    expect((await client.request('POST', 'boats/1/launch')).kind).toBe('Success')
    expect(requests[0].headers).not.toHaveProperty('content-type')
  })

  test.each([304, 400, 401, 404, 408, 413, 422, 429, 500, 503])(
    '%i is a ServerError after one request',
    async (status) => {
      const errors = status === 304 ? [] : [{ status: `${status}`, detail: 'No' }]
      const { client, requests } = await start((response) => send(response, status, { errors }))
      expect(await client.get('boats')).toMatchObject({
        kind: 'ServerError',
        ok: false,
        status,
        errors,
        error: { code: 'server-error' },
      })
      expect(requests).toHaveLength(1)
    },
  )

  test('a file is a Success when the call asks for it, and its failure is read as ever', async () => {
    const bytes = Uint8Array.of(0xff, 0, 0x89, 0x50)
    const { client, requests } = await start((response, { url }) => {
      if (url.endsWith('gone')) send(response, 404, { errors: [{ detail: 'No' }] })
      else send(response, 200, url.endsWith('png') ? bytes : '["é"]', { 'content-type': 'x/y' })
    })
    expect((await client.get('a.png', { responseType: 'bytes' })).data).toStrictEqual(bytes)
    expect((await client.get('a', { responseType: 'text' })).data).toBe('["é"]')
    expect((await client.get('a', { responseType: 'json' })).data).toEqual(['é'])
    expect((await client.get('gone', { responseType: 'bytes' })).errors).toEqual([{ detail: 'No' }])
    expect(requests[0].headers.accept).toBe('*/*')
  })

  test('an HTML failure has no errors, and keeps its page', async () => {
    const { client } = await start((response) =>
      send(response, 502, '<h1>Down</h1>', { 'content-type': 'text/html' }),
    )
    expect(await client.get('boats')).toMatchObject({
      kind: 'ServerError',
      errors: [],
      body: { raw: '<h1>Down</h1>' },
    })
  })

  test.each([
    ['', 'empty-body'],
    [text.slice(0, 30), 'truncated-body'],
    ['\n<!doctype html>', 'html-body'],
    ['{"data":nope}', 'invalid-json'],
    ['{"name":"Tern"}', 'invalid-document'],
    [Buffer.from(text, 'latin1'), 'undecodable-body'],
  ])('a 200 with the bad body %# is an UnknownError that says which', async (body, code) => {
    const { client } = await start((response) => send(response, 200, body))
    expect(await client.get('boats')).toMatchObject({
      kind: 'UnknownError',
      status: 200,
      raw: `${body}`,
      error: { code },
    })
  })

  test.each([
    ['a byte-order mark', Buffer.from(`\ufeff${text}`), {}],
    ['UTF-16LE with a mark', Buffer.from(`\ufeff${text}`, 'utf16le'), {}],
    ['UTF-16BE without one', Buffer.from(text, 'utf16le').swap16(), {}],
    [
      'a declared charset',
      Buffer.from(text, 'latin1'),
      { 'content-type': 'application/json; Charset="ISO-8859-1"' },
    ],
    ['gzip', gzipSync(text), { 'content-encoding': 'gzip' }],
  ])('a body in %s is read', async (_, body, headers) => {
    const { client } = await start((response) => send(response, 200, body, headers))
    expect((await client.get('boats/1')).data).toEqual(model)
  })

  test('a refused connection is a NetworkError that holds no credential or query value', async () => {
    const { url, close } = await listen()
    await close()
    const client = createClient({ baseUrl: url, transport, headers: { authorization: 'Bearer hunter2' } })
    const response = await client.get('boats', { filter: { name: 'classified' } })
    expect(response).toMatchObject({
      kind: 'NetworkError',
      reason: 'connection',
      error: { code: 'connection' },
    })
    expect(response.error.message).toMatch(/^GET \/boats: .*ECONNREFUSED/)
    expect(inspect(response, { depth: 9 })).not.toMatch(/hunter2|classified/)
  })

  test('a reset in the body is a NetworkError', async () => {
    const { client, requests } = await start((response) => {
      begin(response)
      setTimeout(() => response.destroy(), 20)
    })
    expect([(await client.get('boats')).reason, requests.length]).toEqual(['connection', 1])
  })

  test.each([
    ['headers', () => undefined],
    ['body', begin],
  ])('stalled %s time out, or abort, and the socket is closed', async (_, stall) => {
    const controller = new AbortController()
    let open = 0
    const { client } = await start((response, request) => {
      open++
      response.on('close', () => open--)
      stall(response)
      if (request.url.endsWith('abort')) setTimeout(() => controller.abort('enough'), 20)
    })
    expect(await client.get('slow', { timeout: 200 })).toMatchObject({
      kind: 'NetworkError',
      reason: 'timeout',
    })
    expect(await client.get('abort', { signal: controller.signal })).toMatchObject({
      reason: 'aborted',
      error: { cause: 'enough' },
    })
    await vi.waitFor(() => expect(open).toBe(0), 20_000)
  })

  test('a signal that has fired already sends nothing', async () => {
    const { client, requests } = await start((response) => send(response, 200, boat))
    expect([(await client.get('boats', { signal: AbortSignal.abort() })).reason, requests]).toEqual([
      'aborted',
      [],
    ])
  })

  test.each([
    [200, { kind: 'UnknownError', status: 200, error: { code: 'body-too-large' } }],
    [500, { kind: 'ServerError', status: 500, errors: [] }],
  ])('an endless body with %i is stopped at maxBodyBytes', async (status, expected) => {
    const { client } = await start((response) => {
      const timer = setInterval(() => response.write(' '.repeat(10_000)), 1)
      response.writeHead(status).on('close', () => clearInterval(timer))
    })
    expect(await client.get('boats', { maxBodyBytes: 50_000 })).toMatchObject(expected)
  })

  test('a redirect is followed, and relative links count from where it led', async () => {
    const { client, requests, url } = await start((response, request) =>
      request.url === '/v1/old'
        ? send(response, 307, '', { location: '/v2/boats' })
        : send(response, 200, { ...boat, links: { next: '?page=2' } }),
    )
    expect((await client.post('old', model)).body.links.next).toBe(`${url}/v2/boats?page=2`)
    expect(requests[1]).toMatchObject({ method: 'POST', url: '/v2/boats', body: text })
    expect((await client.get('old', { init: { redirect: 'manual' } })).status).toBe(307)
  })

  test('a redirect to another origin drops Authorization, and keeps other headers', async () => {
    const other = await recorded((response) => send(response, 200, boat))
    const { client } = await start((response) => send(response, 302, '', { location: other.url }))
    await client.get('boats', { headers: { authorization: 'Bearer a', cookie: 'b=1', 'x-api-key': 'c' } })
    const { authorization, cookie, 'x-api-key': key } = other.requests[0].headers
    expect([authorization, cookie, key]).toEqual([undefined, undefined, 'c'])
  })
})
