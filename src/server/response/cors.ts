// The `cors` option: answers a browser's preflight, and lets the pages of other origins read responses.

import { fail } from '../../spec/json-api-error.js'
import { forbidden, quote } from '../http-error.js'
import type { Handler } from '../server-options.js'
import { toRefusal } from './to-response.js'

export interface CorsOptions {
  /** The origins whose pages may call: `'*'`, one such as `'https://app.example'`, a list, or a test. */
  origin: string | readonly string[] | ((origin: string) => boolean)
  /** Whether they may send cookies. Not with `'*'`. Default: false. */
  credentials?: boolean | undefined
  /** The seconds for which a browser may remember a preflight. Default: 600. */
  maxAge?: number | undefined
}

function toOriginTest({ origin, credentials }: CorsOptions): (origin: string) => boolean {
  if (typeof origin === 'function') return (given) => origin(given) === true
  const origins = [origin].flat()
  for (const each of origins) {
    if (each === '*' && credentials)
      fail('invalid-request', 'cors cannot allow credentials from every origin; list the origins')
    if (each !== '*' && !/^[a-z][a-z\d+.-]*:\/\/[^/*A-Z]+$/.test(each))
      fail(
        'invalid-request',
        `cors.origin takes origins such as "https://app.example", with no path, not ${quote(each)}`,
      )
  }
  return (given) => origins.includes('*') || origins.includes(given)
}

function answerPreflight({ headers }: Request, { maxAge = 600 }: CorsOptions): Response {
  const asked = headers.get('access-control-request-headers')
  return new Response(null, {
    status: 204,
    headers: {
      'access-control-allow-methods': 'GET, HEAD, POST, PUT, PATCH, DELETE',
      ...(asked && { 'access-control-allow-headers': asked }),
      'access-control-max-age': `${maxAge}`,
      vary: 'Access-Control-Request-Headers',
    },
  })
}

/** Goes around everything else, since a preflight has no credentials for `context` to find. */
export function withCors(next: Handler, given: true | CorsOptions): Handler {
  const options = given === true ? { origin: '*' } : given
  const allows = toOriginTest(options)

  return async (request, context) => {
    const origin = request.headers.get('origin')
    const isAllowed = origin !== null && allows(origin)
    const isPreflight =
      origin !== null && request.method === 'OPTIONS' && request.headers.has('access-control-request-method')
    if (isPreflight && !isAllowed)
      return toRefusal(
        forbidden(`The origin ${quote(origin)} may not call this server`, { header: 'Origin' }),
      )

    const answer = isPreflight ? answerPreflight(request, options) : await next(request, context)
    // A middleware may give a response whose headers cannot be changed.
    const response = new Response(answer.body, answer)
    response.headers.append('vary', 'Origin')
    if (!isAllowed) return response
    if (!isPreflight)
      response.headers.set('access-control-expose-headers', [...answer.headers.keys()].join(', '))
    response.headers.set('access-control-allow-origin', options.origin === '*' ? '*' : origin)
    if (options.credentials) response.headers.set('access-control-allow-credentials', 'true')
    return response
  }
}
