import { Agent } from 'node:http'
import axios, { isAxiosError } from 'axios'
import { createClient, MEDIA_TYPE, track } from 'jsonapi-kit'
import { axiosTransport, installJsonApi } from 'jsonapi-kit/axios'
import { describe, expect, test, vi } from 'vitest'
import { blog } from '../support/blog.js'
import { recorded, send } from '../support/recorded.js'

const document = { data: { type: 'people', id: '9', attributes: { 'first-name': 'Ada' } } }
const ada = { type: 'people', id: '9', firstName: 'Ada' }
const needsToken = (response, { headers }) =>
  headers.authorization
    ? send(response, 200, document)
    : send(response, 401, { errors: [{ code: 'expired' }] })

async function start(respond = (response) => send(response, 200, document), config = {}) {
  const { url, requests } = await recorded(respond)
  return { requests, api: axios.create({ baseURL: `${url}/v1`, proxy: false, ...config }) }
}

function refreshOn401(api) {
  api.interceptors.response.use(undefined, (error) => {
    if (error.response?.data.errors[0].code !== 'expired') throw error
    error.config.headers.authorization = 'Bearer new'
    return api(error.config)
  })
}

describe('axiosTransport', () => {
  const clientOf = (api) => createClient({ transport: axiosTransport(api), keyCase: 'kebab' })

  test("the instance's base URL, headers, parameters, agent and interceptors apply, and its timeout does not", async () => {
    const httpAgent = new Agent()
    const connect = vi.spyOn(httpAgent, 'createConnection')
    const slow = (response) => setTimeout(send, 30, response, 200, document)
    const { api, requests } = await start(slow, {
      headers: { 'x-own': '1' },
      params: { key: 'k' },
      httpAgent,
      timeout: 1,
      allowAbsoluteUrls: false,
    })
    api.interceptors.request.use((config) =>
      Object.assign(config, { url: `${config.url}&seen=${config.url.split('?')[0]}` }),
    )
    expect((await clientOf(api).get('/people/9', { sort: 'a' })).data).toEqual(ada)
    expect(requests).toMatchObject([
      { url: '/v1/people/9?sort=a&seen=/people/9&key=k', headers: { 'x-own': '1', accept: MEDIA_TYPE } },
    ])
    expect(connect).toHaveBeenCalledOnce()
  })

  test.each([
    ['replays a 401', refreshOn401, needsToken, { data: ada }],
    [
      'unwraps the data',
      (api) => api.interceptors.response.use((response) => response.data),
      undefined,
      { data: ada },
    ],
    [
      'edits the data',
      (api) =>
        api.interceptors.response.use(
          (response) => Object.assign(response.data.data, { id: '1' }) && response,
        ),
      undefined,
      { data: { id: '1' } },
    ],
    [
      'rewords a failure',
      (api) => api.interceptors.response.use(undefined, () => Promise.reject(new Error('no'))),
      needsToken,
      { kind: 'ServerError', status: 401 },
    ],
    [
      'throws',
      (api) => api.interceptors.request.use(() => Promise.reject(new Error('no'))),
      undefined,
      { error: { code: 'callback-failed' } },
    ],
    ['is installJsonApi', (api) => installJsonApi(api), undefined, { data: ada }],
  ])('works with an interceptor that %s', async (_, install, respond, expected) => {
    const { api } = await start(respond)
    install(api)
    expect(await clientOf(api).patch('people/9', ada)).toMatchObject(expected)
  })

  test("works on axios's fetch adapter", async () => {
    const { api } = await start(undefined, { adapter: 'fetch' })
    expect((await clientOf(api).get('people/9')).data).toEqual(ada)
    expect((await clientOf(api).get('people/9', { maxBodyBytes: 5 })).error.code).toBe('body-too-large')
  })
})

describe('installJsonApi', () => {
  test('params become a query, a model is encoded, and data is the model, until it is uninstalled', async () => {
    const { api, requests } = await start()
    const uninstall = installJsonApi(api, { schema: blog })
    const response = await api.patch(
      '/users/9',
      { id: '9', firstName: 'Ada' },
      { params: { sort: ['-firstName', 'id'], locale: 'en' }, jsonApi: { type: 'people' } },
    )
    expect([response.data, response.jsonApi.kind, response.jsonApi.data]).toEqual([ada, 'Success', ada])
    expect(requests).toMatchObject([
      {
        url: '/v1/users/9?sort=-first-name%2Cid&locale=en',
        body: JSON.stringify(document),
        headers: { accept: MEDIA_TYPE, 'content-type': MEDIA_TYPE },
      },
    ])
    uninstall()
    expect((await api.get('/users/9')).data).toEqual(document)
  })

  test.each([
    [
      (response) => send(response, 422, { errors: ['No'] }),
      {},
      { kind: 'ServerError', errors: [{ detail: 'No' }] },
    ],
    [(response) => send(response, 200, { errors: ['No'] }), {}, { kind: 'ServerError', status: 200 }],
    [(response) => send(response, 200, '<html>'), {}, { kind: 'UnknownError', error: { code: 'html-body' } }],
    [
      (response) => send(response, 200, document),
      { maxContentLength: 5 },
      { error: { code: 'body-too-large' } },
    ],
    [(response) => response.destroy(), {}, { kind: 'NetworkError', reason: 'connection' }],
    [
      (response) => response.writeHead(200, { 'content-length': 99 }).write('{', () => response.destroy()),
      {},
      { reason: 'connection' },
    ],
    [() => undefined, { timeout: 20 }, { reason: 'timeout' }],
    [() => undefined, { signal: AbortSignal.abort() }, { reason: 'aborted' }],
    [() => undefined, { params: { filter: { a: Number.NaN } } }, { error: { code: 'invalid-query' } }],
  ])('the failure %# rejects as an axios error with its result', async (respond, config, expected) => {
    const { api } = await start(respond)
    installJsonApi(api)
    const error = await api.get('/x', config).catch((thrown) => thrown)
    expect(isAxiosError(error)).toBe(true)
    expect(error.jsonApi).toMatchObject(expected)
  })

  test.each(['before', 'after'])(
    'a request replayed by an interceptor added %s it is encoded once',
    async (order) => {
      const { api, requests } = await start(needsToken)
      if (order === 'before') refreshOn401(api)
      installJsonApi(api, { keyCase: 'kebab' })
      if (order === 'after') refreshOn401(api)
      const draft = Object.assign(track({ ...ada, firstName: 'Eve' }), { firstName: 'Ada' })
      const response = await api.patch('/people/9', draft, { params: { include: ['homePort'] } })
      await api.patch('/people/9', draft, { headers: { authorization: 'x' } })
      const sent = { url: '/v1/people/9?include=home-port', body: JSON.stringify(document) }
      expect([response.data, response.jsonApi.ok]).toEqual([ada, true])
      expect(requests).toMatchObject([sent, sent, { body: '{"data":{"type":"people","id":"9"}}' }])
    },
  )

  test('an edit whose reply was lost is undone on the server too, and a PUT sends every field', async () => {
    const { api, requests } = await start((response, _, count) =>
      count === 1 ? response.destroy() : send(response, 204),
    )
    installJsonApi(api)
    const draft = Object.assign(track({ ...ada, age: 36 }), { firstName: 'Eve' })
    await expect(api.patch('/people/9', draft)).rejects.toMatchObject({ jsonApi: { reason: 'connection' } })
    draft.firstName = 'Ada'
    await api.patch('/people/9', draft)
    await api.put('/people/9', draft)
    expect(requests.map(({ body }) => JSON.parse(body).data.attributes)).toEqual([
      { firstName: 'Eve' },
      { firstName: 'Ada' },
      { firstName: 'Ada', age: 36 },
    ])
  })

  test('a cyclic model is written under the names that it came with, and a cyclic filter is a clear error', async () => {
    const data = {
      type: 'a',
      id: '1',
      attributes: { line_1: 'x' },
      relationships: { self: { data: { type: 'a', id: '1' } } },
    }
    const { api, requests } = await start((response) => send(response, 200, { data }))
    installJsonApi(api, { keyCase: 'snake' })
    const model = (await api.get('/a/1')).data
    await api.patch('/a/1', model)
    await api.request({ method: 'put', url: '/a/1', data: model })
    expect(requests.slice(1).map(({ body }) => JSON.parse(body))).toEqual([{ data }, { data }])
    await expect(api.get('/a', { params: { filter: model } })).rejects.toMatchObject({
      jsonApi: { error: { code: 'too-deep' } },
    })
  })

  test('a document, an upload, a download and a call with jsonApi: false pass untouched', async () => {
    const { api, requests } = await start((response, { url }) =>
      send(response, 200, document, url.endsWith('upload') ? { 'content-type': 'application/json' } : {}),
    )
    installJsonApi(api, { keyCase: 'snake' })
    const form = new FormData()
    form.set('fileName', 'a')
    await api.post('/x', document)
    expect((await api.post('/upload', form)).data).toEqual(document)
    await api.post('/upload', Buffer.from('bytes'), { headers: { 'content-type': 'image/png' } })
    expect((await api.post('/x', { userName: 'a' }, { jsonApi: false })).data).toEqual(document)
    expect(`${(await api.get('/x', { responseType: 'arraybuffer' })).data}`).toBe(JSON.stringify(document))
    expect(
      requests.slice(0, 4).map(({ headers, body }) => [headers['content-type'].split(';')[0], body]),
    ).toEqual([
      [MEDIA_TYPE, JSON.stringify(document)],
      ['multipart/form-data', expect.stringContaining('"fileName"')],
      ['image/png', 'bytes'],
      ['application/json', '{"userName":"a"}'],
    ])
  })
})
