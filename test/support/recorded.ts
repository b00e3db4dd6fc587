import { createClient } from 'jsonapi-kit'
import { serve } from './loopback.js'

/** A loopback server that notes each request, and answers it with `respond(response, request, count)`. */
export async function recorded(respond) {
  const requests = []
  const url = await serve(async (incoming, response) => {
    const body = Buffer.concat(await incoming.toArray()).toString()
    const request = { method: incoming.method, url: incoming.url, headers: incoming.headers, body }
    respond(response, request, requests.push(request))
  })
  return { url, requests }
}

export function send(response, status, body = '', headers = {}) {
  response.writeHead(status, { 'content-type': 'application/vnd.api+json', ...headers })
  response.end(typeof body === 'string' || body instanceof Uint8Array ? body : JSON.stringify(body))
}

/** A client with no socket. `answer` is a document, or a function of the request that gives one or a Response. */
export function stubbed(answer, options = {}) {
  const requests = []
  async function transport(url, init) {
    const request = {
      ...init,
      url: decodeURIComponent(url),
      rawUrl: url,
      document: typeof init.body === 'string' ? JSON.parse(init.body) : undefined,
    }
    const result =
      typeof answer === 'function'
        ? await answer(request, requests.push(request))
        : requests.push(request) && answer
    return result instanceof Response ? result : Response.json(result)
  }
  return { requests, client: createClient({ baseUrl: 'https://api.test/v1', transport, ...options }) }
}
