import { forbidden } from '../../server/http-error.js'
import type { ServerMiddleware } from '../../server/server-options.js'

const LOCAL_HOST = /^(localhost|.+\.localhost|127(\.\d+){3}|\[::1\])$/

function isLocal(url: string): boolean {
  return URL.canParse(url) && LOCAL_HOST.test(new URL(url).hostname)
}

function preflight({ headers }: Request): Response {
  return new Response(null, {
    status: 204,
    headers: {
      'access-control-allow-methods': 'GET, HEAD, POST, PUT, PATCH, DELETE',
      'access-control-allow-headers': headers.get('access-control-request-headers') ?? 'content-type',
      'access-control-max-age': '600',
      vary: 'Access-Control-Request-Headers',
    },
  })
}

/** Gives CORS to pages from this machine, and refuses all others: any site that a browser has open can reach loopback. */
export const localOnly: ServerMiddleware = (next) => async (request, context) => {
  const origin = request.headers.get('origin')
  // A site that points its own name at loopback sends no Origin, but has that name as its Host.
  if (!isLocal(request.url)) throw forbidden('This server answers only as localhost', { header: 'Host' })
  if (origin !== null && !isLocal(origin))
    throw forbidden('This server answers only pages from localhost', { header: 'Origin' })
  const isPreflight = request.method === 'OPTIONS' && request.headers.has('access-control-request-method')
  const response = origin && isPreflight ? preflight(request) : await next(request, context)
  response.headers.append('vary', 'Origin')
  if (origin) {
    response.headers.set('access-control-allow-origin', origin)
    response.headers.set('access-control-allow-credentials', 'true')
    response.headers.set('access-control-expose-headers', 'Location, Content-Location, Allow')
  }
  return response
}
