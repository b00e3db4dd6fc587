import type { IncomingMessage, ServerResponse } from 'node:http'
import { badRequest, HttpError } from '../src/server/http-error.js'
import { toRefusal } from '../src/server/response/to-response.js'
import type { Server } from '../src/server/server-options.js'

/** A request of node:http, with what Express and its body parsers add. */
type NodeRequest = IncomingMessage & { originalUrl?: string; protocol?: string; body?: unknown }

/** Reads on demand. Cancelling drains the rest, where destroying the stream would cut off the 413 too. */
function toStream(request: IncomingMessage): ReadableStream<Uint8Array> {
  let chunks: AsyncIterator<Uint8Array> | undefined
  return new ReadableStream(
    {
      async pull(controller): Promise<void> {
        chunks ??= request.iterator({ destroyOnReturn: false })
        const { done, value } = await chunks.next()
        if (done) controller.close()
        else controller.enqueue(value)
      },
      async cancel(): Promise<void> {
        await chunks?.return?.()
        request.resume()
      },
    },
    { highWaterMark: 0 },
  )
}

/** A body parser that ran earlier has used up the stream, and left what it read. */
function bodyOf(request: NodeRequest): BodyInit {
  const { body } = request
  if (!request.readableEnded) return toStream(request)
  return typeof body === 'string' || body instanceof Uint8Array
    ? (body as BodyInit)
    : (JSON.stringify(body) ?? '')
}

function toRequest(request: NodeRequest): Request {
  const { method = 'GET', rawHeaders } = request
  const protocol = request.protocol ?? ('encrypted' in request.socket ? 'https' : 'http')
  const target = request.originalUrl ?? request.url ?? '/'
  const { origin } = new URL(
    `${protocol}://${request.headers.host ?? request.headers[':authority'] ?? 'localhost'}`,
  )
  const headers: [string, string][] = []
  for (let index = 0; index < rawHeaders.length; index += 2) {
    const name = rawHeaders[index] as string
    if (name[0] !== ':') headers.push([name, rawHeaders[index + 1] as string])
  }
  const body = method === 'GET' || method === 'HEAD' ? {} : { body: bodyOf(request), duplex: 'half' }
  return new Request(target[0] === '/' ? origin + target : target, { method, headers, ...body })
}

async function respond(server: Server, request: NodeRequest): Promise<Response> {
  let converted: Request
  try {
    converted = toRequest(request)
  } catch {
    const isRefused = /^(TRACE|TRACK|CONNECT)$/.test(`${request.method}`)
    return toRefusal(
      isRefused ? new HttpError(405) : badRequest('The URL or a header of the request is not valid'),
    )
  }
  return server.fetch(converted)
}

/**
 * Serves a server through node:http, Express, or anything else that has Node's request and response.
 *
 * @example http.createServer(toNodeHandler(server)).listen(3000)
 */
export function toNodeHandler(
  server: Server,
): (request: IncomingMessage, response: ServerResponse) => Promise<void> {
  return async (request, response) => {
    try {
      const answer = await respond(server, request)
      const body = answer.body ? new Uint8Array(await answer.arrayBuffer()) : undefined
      response.statusCode = answer.status
      for (const [name, value] of answer.headers) {
        if (name === 'vary' || name === 'set-cookie') response.appendHeader(name, value)
        else response.setHeader(name, value)
      }
      response.end(body)
    } catch (error) {
      response.destroy(error as Error)
    }
  }
}
