import type { Schema } from '../schema/definition/define-schema.js'
import { getOwn } from '../spec/json.js'
import { ATOMIC_EXTENSION } from '../spec/media-type.js'
import type { Exchange, Outcome } from './exchange.js'
import { badRequest } from './http-error.js'
import { readDocument } from './request/body.js'
import { checkAccept, checkContentType } from './request/negotiate.js'
import { readQuery } from './request/query.js'
import { toQueryRules } from './request/query-rules.js'
import { pathBelow, queryAt, routeAt, toAddress } from './request/url.js'
import { checkMethod, checkRouteMethod, dispatch } from './run/dispatch.js'
import { runOperations } from './run/operations.js'
import { createRuleOf } from './run/visibility.js'
import type { ServerOptions } from './server-options.js'
import { TRANSACTION, type Transaction } from './source.js'

/** Makes the function that takes a request from its URL and headers to an outcome. It throws refusals. */
export function createHandle(
  options: ServerOptions<Schema>,
): (request: Request, context: unknown) => Promise<Outcome> {
  const { sources, baseUrl = '/', paging = 'number', json } = options
  const rules = toQueryRules(options.schema, options)
  const { types, limits } = rules
  const transaction = options.transaction ?? (sources as { [TRANSACTION]?: Transaction })[TRANSACTION]
  const extensions = transaction ? [ATOMIC_EXTENSION] : []
  const operationsPath = (options.operationsPath ?? 'operations').replace(/^\/?/, '/')
  // A resource type may have the same path, and then the media type tells the two apart.
  const isShared = [...types.values()].some((type) => `/${type.path}` === operationsPath)
  // A source is typed by its schema at the border; in here every resource is just an object.
  const sourceOf = (type: string): never => (getOwn(sources, type) ?? {}) as never

  return async (request, context) => {
    const { method, headers } = request
    const url = new URL(request.url)
    const address = toAddress(typeof baseUrl === 'function' ? baseUrl(request) : baseUrl, options.prefix, url)
    const path = pathBelow(address, url.pathname)
    const self = new URL(address.base + path.replace(/[[\]|^]/g, encodeURIComponent))
    self.search = `${url.searchParams}`
    const call = { request, context, transaction: undefined }
    const ruleOf = createRuleOf(options.visible, types, context)
    const exchange: Exchange = {
      types,
      limits,
      json,
      base: address.base,
      self,
      query: {},
      paging,
      call,
      sourceOf,
      ruleOf,
    }

    const namesExtension = headers.get('content-type')?.includes(ATOMIC_EXTENSION)
    if (transaction && path === operationsPath && (namesExtension || !isShared)) {
      const answered = checkMethod(method, ['POST'])
      if (answered) return answered
      checkContentType(headers, extensions, 'operations')
      checkAccept(headers, extensions)
      const [parameter] = [...url.searchParams.keys()].filter((name) =>
        /^(include|sort|filter|page)\b/.test(name),
      )
      if (parameter) throw badRequest(`${parameter} does not apply to operations`, { parameter })
      exchange.query = readQuery({ ...rules, roots: [] }, url.searchParams)
      return runOperations(exchange, await readDocument(exchange), transaction)
    }

    const route = routeAt(types, path)
    const answered = checkRouteMethod(exchange, route, method)
    if (answered) return answered
    const hasBody =
      method === 'POST' || method === 'PATCH' || (method === 'DELETE' && route.kind === 'relationship')
    checkContentType(headers, extensions, hasBody ? 'document' : 'none')
    checkAccept(headers, extensions)
    exchange.query = queryAt(rules, route, url, method)
    return dispatch(exchange, route, method)
  }
}
