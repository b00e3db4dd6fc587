// Keeps what a server answered, and answers the same requests again without it. A recording is JSON in Brotli.
import { readFileSync, writeFileSync } from 'node:fs'
import { brotliCompressSync, brotliDecompressSync } from 'node:zlib'

/** Stands for the server's own origin in a recording. */
const ORIGIN = 'http://recorded.test'
const KEPT_HEADERS = ['content-type', 'location']

function withSortedKeys(_key, value) {
  if (value?.constructor !== Object) return value
  return Object.fromEntries(Object.entries(value).sort(([one], [other]) => (one < other ? -1 : 1)))
}

/** A request as text, in which the order of parameters and of members does not count. */
async function describeRequest(url, { method, body, headers }) {
  const { pathname, searchParams } = new URL(url)
  searchParams.sort()
  const text = await new Response(body).text()
  const isJson = text !== '' && /json/.test(new Headers(headers).get('content-type'))
  return `${method} ${pathname}?${searchParams} ${isJson ? JSON.stringify(JSON.parse(text), withSortedKeys) : text}`
}

/** A transport that goes to the server, and a way to save all that it has seen. */
export function createRecorder(baseUrl) {
  const { origin, pathname } = new URL(baseUrl)
  // PHP escapes the slashes in JSON.
  const hideOrigin = (text) =>
    text.replaceAll(origin, ORIGIN).replaceAll(origin.replaceAll('/', '\\/'), ORIGIN)
  const exchanges = []
  async function transport(url, init) {
    const response = await fetch(url, init)
    const headers = [...response.headers].filter(([name]) => KEPT_HEADERS.includes(name))
    exchanges.push({
      request: await describeRequest(url, init),
      status: response.status,
      headers: Object.fromEntries(headers.map(([name, value]) => [name, hideOrigin(value)])),
      body: hideOrigin(await response.clone().text()),
    })
    return response
  }
  function save(file) {
    writeFileSync(file, brotliCompressSync(JSON.stringify({ baseUrl: ORIGIN + pathname, exchanges })))
  }
  return { transport, save }
}

/** The `baseUrl` and `transport` that play a recording back. A request that repeats gets its answers in turn. */
export function replay(file) {
  const { baseUrl, exchanges } = JSON.parse(brotliDecompressSync(readFileSync(file)).toString())
  const answers = new Map(exchanges.map(({ request }) => [request, []]))
  for (const exchange of exchanges) answers.get(exchange.request).push(exchange)
  async function transport(url, init) {
    const request = await describeRequest(url, init)
    const answer = answers.get(request)?.shift()
    if (!answer) throw new Error(`The server was never asked ${request}`)
    return new Response(answer.body || null, answer)
  }
  return { baseUrl, transport }
}
