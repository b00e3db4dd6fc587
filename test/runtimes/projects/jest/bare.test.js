/** @jest-environment jsdom */
// jsdom as it comes, with no polyfill.
const { createClient, decode, encode, track } = require('jsonapi-kit')

const document = { data: { type: 'people', id: '1', attributes: { name: 'Zoë', tags: [{ a: 1 }] } } }

test('jsdom has none of what Node.js has for HTTP', () => {
  for (const name of ['fetch', 'Response', 'TextDecoder', 'TextEncoder', 'ReadableStream', 'structuredClone'])
    expect(globalThis).not.toHaveProperty(name)
})

test.each(['atomic', 'axios', 'cache', 'filter', 'presets', 'server', 'tanstack-query'])(
  '%s loads',
  (entry) => {
    expect(Object.keys(require(`jsonapi-kit/${entry}`))).not.toEqual([])
  },
)

test('a document is read, edited and written', () => {
  const { data } = decode(JSON.stringify(document))
  expect(data).toStrictEqual({ type: 'people', id: '1', name: 'Zoë', tags: [{ a: 1 }] })
  const draft = Object.assign(track(data), { name: 'Ada' })
  expect(encode(draft)).toStrictEqual({ data: { type: 'people', id: '1', attributes: { name: 'Ada' } } })
})

test('a call says that there is no fetch', async () => {
  const response = await createClient({ baseUrl: '/api' }).get('/people/1')
  expect(response.error.message).toMatch(/fetch/)
})
