// The `preset` option: a middleware that stands between a client of another server and our own handler.

import type { Schema } from '../../schema/definition/define-schema.js'
import { matchRoute } from '../../schema/definition/route.js'
import { ATOMIC_EXTENSION, formatMediaType, MEDIA_TYPE } from '../../spec/media-type.js'
import { HttpError } from '../http-error.js'
import { readDocument } from '../request/body.js'
import { checkContentType } from '../request/negotiate.js'
import { toQueryRules } from '../request/query-rules.js'
import { pathBelow, scopeOf, toAddress } from '../request/url.js'
import { toRefusal } from '../response/to-response.js'
import type { ServerMiddleware, ServerOptions } from '../server-options.js'
import type { Imitation, Visit } from './imitation.js'
import { imitationOf } from './imitations.js'
import { baseInLanguageOf } from './language-prefix.js'
import { toOwnQuery } from './own-query.js'
import { reshape } from './reshape.js'

type Options = ServerOptions<Schema>
type Send = (request: Request) => Promise<Response>

function baseUrlOf({ baseUrl = '/' }: Options, request: Request): string | URL {
  return typeof baseUrl === 'function' ? baseUrl(request) : baseUrl
}

function toOwnRequest(imitation: Imitation, { request, scope }: Pick<Visit, 'request' | 'scope'>): Request {
  const { method, headers, signal } = request
  if (method !== 'GET' && method !== 'HEAD') return request
  const url = new URL(request.url)
  url.search = `${toOwnQuery(imitation, scope, url.searchParams)}`
  return new Request(url, { method, headers, signal })
}

function createAnswer(
  imitation: Imitation,
  options: Options,
): (request: Request, send: Send) => Promise<Response> {
  const { json = JSON, operationsPath = 'operations' } = options
  const rules = toQueryRules(options.schema, options)

  return async (request, send) => {
    const url = new URL(request.url)
    const address = toAddress(baseUrlOf(options, request), options.prefix, url)
    const path = pathBelow(address, url.pathname)
    const route = matchRoute(rules.types, path)
    if (!route) return send(request)
    const scope = scopeOf(rules, route)

    function ask(
      method: string,
      below: string,
      document?: object,
      mediaType = MEDIA_TYPE,
    ): Promise<Response> {
      const headers = new Headers(request.headers)
      headers.set('content-type', mediaType)
      headers.delete('content-length')
      const body = (document && json.stringify(document)) ?? null
      return send(new Request(`${address.base}/${below}`, { method, headers, body, signal: request.signal }))
    }

    const visit: Visit = {
      request,
      route,
      scope,
      json,
      readDocument(): ReturnType<Visit['readDocument']> {
        checkContentType(request.headers, [], 'document')
        return readDocument({ call: { request }, limits: rules.limits, json })
      },
      pass: () => send(toOwnRequest(imitation, visit)),
      ask,
      operate: (operations) =>
        ask(
          'POST',
          operationsPath.replace(/^\//, ''),
          { 'atomic:operations': operations },
          formatMediaType({ ext: ATOMIC_EXTENSION }),
        ),
    }
    return imitation.answer?.(visit) ?? visit.pass()
  }
}

function imitate(imitation: Imitation, options: Options): ServerMiddleware {
  const answer = createAnswer(imitation, options)
  return (next) => async (request, context) => {
    const response = await answer(request, (own) => next(own, context)).catch((error: unknown) => {
      if (error instanceof HttpError) return toRefusal(error)
      throw error
    })
    return reshape(imitation, response, new URL(request.url), options.json ?? JSON)
  }
}

/** The options of a server that answers as its preset's would. The user's middleware sees what the client does. */
export function withPreset(given: Options): Options {
  const imitation = imitationOf(given.preset)
  if (!imitation) return given
  const options = { ...given, paging: imitation.paging[0] }
  if (imitation.hasLanguagePrefix) {
    options.baseUrl = (request): URL => baseInLanguageOf(baseUrlOf(given, request), new URL(request.url))
  }
  return { ...options, middleware: [...(given.middleware ?? []), imitate(imitation, options)] }
}
