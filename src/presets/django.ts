import type { Send } from '../client/observer.js'
import type { Preset } from '../client/preset.js'
import type { PreparedRequest } from '../client/request/prepare.js'
import type { JsonApiResponse } from '../client/response/response.js'
import { sendRead } from './django/lists.js'
import { sendToRelationship } from './django/relationships.js'
import { mapParameters } from './shared/parameters.js'
import { refuseIncluded, refuseNullFilter } from './shared/refusals.js'
import { isRelationshipRequest } from './shared/through-owner.js'

const SERVER = 'django-rest-framework-json-api'

export interface DjangoOptions {
  /** False for a router with `trailing_slash=False`. Default: true. */
  trailingSlash?: boolean | undefined
}

function atPath(request: PreparedRequest, path: string): PreparedRequest {
  return { ...request, url: { ...request.url, path } }
}

/** A server that writes dashed names still picks a sparse fieldset by those in Python, and skips any other. */
function withPythonNames(request: PreparedRequest): PreparedRequest {
  return mapParameters(request, ([name, value]) => {
    if (!name.startsWith('fields[')) return [name, value]
    const given = value.split(',')
    return [name, [...new Set([...given, ...given.map((field) => field.replaceAll('-', '_'))])].join()]
  })
}

/** Django's own page for a path that no route matches. A view's 404 is a document of errors. */
function isUnrouted(response: JsonApiResponse<unknown>): boolean {
  return response.kind === 'ServerError' && response.status === 404 && response.errors.length === 0
}

/** The route of a `RelationshipView` is written by hand, and the library's manual gives it no slash. */
async function sendWithSlash(request: PreparedRequest, send: Send): Promise<JsonApiResponse<unknown>> {
  const bare = request.url.path.replace(/\/$/, '')
  const response = await send(atPath(request, `${bare}/`))
  return isUnrouted(response) && isRelationshipRequest(request) ? send(atPath(request, bare)) : response
}

/**
 * For django-rest-framework-json-api with django-filter.
 *
 * @example createClient({ baseUrl, preset: django() })
 */
export function django({ trailingSlash = true }: DjangoOptions = {}): Preset {
  function exchange(given: PreparedRequest, send: Send): Promise<JsonApiResponse<unknown>> {
    const request = withPythonNames(given)
    refuseIncluded(request, SERVER)
    const routed: Send = trailingSlash ? (each) => sendWithSlash(each, send) : send
    if (isRelationshipRequest(request)) return sendToRelationship(request, routed)
    return request.method === 'GET' ? sendRead(request, routed) : routed(request)
  }
  return {
    name: 'django',
    options: {
      keyCase: 'snake',
      filterDialect: 'django',
      byIds: (ids) => ({ filter: { 'id.in': ids.join() } }),
    },
    query: (options) => refuseNullFilter(options, SERVER),
    exchange,
  }
}
