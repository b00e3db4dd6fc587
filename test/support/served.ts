import { createClient, MEDIA_TYPE } from 'jsonapi-kit'
import { createServer, createStore } from 'jsonapi-kit/server'
import { expect } from 'vitest'
import { blog } from './blog.js'
import { blogSeed } from './blog-seed.js'
import { hasCorpus } from './corpus.js'
import { officialFaults } from './official-schemas.js'

export const baseUrl = 'http://blog.test/v1'

/** Takes out what 1.1 added: atomic results, and `source.header` and `links.type` of an error. */
function asVersion10({ 'atomic:results': results, ...document }) {
  if (results) return { ...document, data: results.flatMap(({ data }) => data ?? []).slice(0, 1) }
  if (!document.errors) return document
  const errors = document.errors.map(
    ({ links: { type, ...links } = {}, source: { header, ...source } = {}, ...error }) => ({
      ...error,
      links,
      source,
    }),
  )
  return { ...document, errors }
}

/** A blog server, with ways to call it. Each response is checked against the official schema. */
export function served(options = {}) {
  const store = createStore(options.schema ?? blog, options.seed ?? (options.schema ? {} : blogSeed()))
  const faults = []
  const server = createServer({ schema: blog, sources: store.sources, baseUrl, ...options })
  async function transport(url, init) {
    const response = await server.fetch(url, init)
    const text = await response.clone().text()
    if (hasCorpus && text) faults.push(...officialFaults('response', asVersion10(JSON.parse(text))))
    expect.soft(faults).toEqual([])
    return response
  }
  async function call(method, path, document, headers = {}) {
    const body = typeof document === 'object' ? JSON.stringify(document) : document
    const url = path.startsWith('http') ? path : baseUrl + path
    const response = await transport(url, {
      method,
      body,
      headers: { ...(body !== undefined && { 'content-type': MEDIA_TYPE }), ...headers },
    })
    const text = await response.text()
    return { status: response.status, headers: response.headers, text, ...(text && JSON.parse(text)) }
  }
  return {
    store,
    server,
    call,
    get: (path, headers) => call('GET', path, undefined, headers),
    ids: async (path, headers) =>
      (await call('GET', path, undefined, headers)).data.map(({ id }) => id).join(' '),
    client: createClient({ baseUrl, schema: options.schema ?? blog, transport, filterDialect: 'json' }),
  }
}
