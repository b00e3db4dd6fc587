import { createClient, unwrap } from 'jsonapi-kit'
import { createCache } from 'jsonapi-kit/cache'
import { createServer, createStore } from 'jsonapi-kit/server'
import { vi } from 'vitest'
import { blog } from '../support/blog.js'
import { blogSeed } from '../support/blog-seed.js'

export const baseUrl = 'http://blog.test/v1'

/** Lets everything happen that waits for no timer. */
export async function settle() {
  for (let turn = 0; turn < 3; turn++) await new Promise((resolve) => setImmediate(resolve))
}

function errorReply(status) {
  return Response.json({ errors: [{ status: `${status}` }] }, { status })
}

/** A network whose requests, after `hold()`, wait in `held` until the test serves and answers them. */
export function createNetwork(server) {
  const network = { requests: [], held: [], isHolding: false, hold: () => (network.isHolding = true) }
  network.transport = (url, init) => {
    network.requests.push(`${init.method} ${decodeURIComponent(url.slice(baseUrl.length))}`)
    if (!network.isHolding) return server.fetch(url, init)
    return new Promise((resolve, reject) => {
      let served
      const end = (finish) => async (argument) => {
        await finish(argument)
        await settle()
      }
      const request = {
        init,
        serve: () => (served ??= server.fetch(url, { ...init, signal: undefined })),
        answer: end(async () => resolve(await request.serve())),
        answerWith: end(resolve),
        refuse: end((status = 422) => resolve(errorReply(status))),
        lose: end(() => reject(new TypeError('fetch failed'))),
      }
      network.held.push(request)
    })
  }
  /** Starts a call, and gives its request once that is on its way. */
  network.start = async (call) => {
    network.hold()
    const result = call()
    await settle()
    network.isHolding = false
    return { ...network.held.at(-1), result }
  }
  return network
}

/** The blog's server, a client with a cache, and `fresh`, a client with none. */
export function cachedBlog({ cache: cacheOptions = {}, client: clientOptions = {}, seed = blogSeed() } = {}) {
  const server = createServer({ schema: blog, sources: createStore(blog, seed).sources, baseUrl })
  const network = createNetwork(server)
  const cache = createCache({ schema: blog, ...cacheOptions })
  const client = createClient({
    baseUrl,
    schema: blog,
    cache,
    transport: network.transport,
    ...clientOptions,
  })
  const fresh = createClient({ baseUrl, schema: blog, transport: server.fetch, models: 'tree' })
  const calls = (type) => client.resource(type)
  return {
    server,
    network,
    cache,
    client,
    fresh,
    get articles() {
      return calls('articles')
    },
    get people() {
      return calls('people')
    },
    get comments() {
      return calls('comments')
    },
    freshly: async (read) => unwrap(await read(fresh)),
  }
}

/** Subscribes a spy, which it adds to the watch as `listener`. */
export function listened(watch) {
  const listener = vi.fn()
  return { ...watch, listener, stop: watch.subscribe(listener) }
}

export const ids = (models) => models.map(({ id, lid }) => id ?? `(${lid})`).join(' ')
