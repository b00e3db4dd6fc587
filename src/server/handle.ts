// Takes a request from its URL and headers to a route, or to the operations endpoint.

import type { Schema } from '../schema/definition/define-schema.js'
import { getOwn } from '../spec/json.js'
import { ATOMIC_EXTENSION } from '../spec/media-type.js'
import type { Handling } from './handling.js'
import { badRequest } from './http-error.js'
import { readDocument } from './request/body.js'
import { checkAccept, checkContentType } from './request/negotiate.js'
import { readQuery } from './request/query.js'
import { type QueryRules, toQueryRules } from './request/query-rules.js'
import { pathBelow, queryAt, routeAt, toAddress } from './request/url.js'
import { toResponse } from './response/to-response.js'
import { dispatch } from './run/dispatch.js'
import { checkMethod, checkRouteMethod } from './run/methods.js'
import { readOperations, runOperations } from './run/operations.js'
import { createRuleOf } from './run/visibility.js'
import { respondInTransaction } from './run/write/transact.js'
import type { Handler, ServerOptions } from './server-options.js'
import { TRANSACTION, type Transaction } from './source.js'

async function handleOperations(
  given: Handling,
  rules: QueryRules,
  transaction: Transaction,
): Promise<Response> {
  const { self, call } = given
  const { method, headers } = call.request
  const answered = checkMethod(method, ['POST'])
  if (answered) return toResponse(answered)
  checkContentType(headers, [ATOMIC_EXTENSION], 'operations')
  checkAccept(headers, [ATOMIC_EXTENSION])
  const parameter = [...self.searchParams.keys()].find((name) => /^(include|sort|filter|page)\b/.test(name))
  if (parameter) throw badRequest(`${parameter} does not apply to operations`, { parameter })
  const handling = { ...given, query: readQuery({ ...rules, roots: [] }, self.searchParams) }
  const operations = readOperations(handling, await readDocument(handling))
  return respondInTransaction(handling, transaction, (inside) => runOperations(inside, operations))
}

async function handleRoute(handling: Handling, rules: QueryRules, path: string): Promise<Response> {
  const { self, call } = handling
  const { method, headers } = call.request
  const route = routeAt(rules.types, path)
  const answered = checkRouteMethod(handling, route, method)
  if (answered) return toResponse(answered)
  const extensions = handling.transaction ? [ATOMIC_EXTENSION] : []
  const hasBody =
    method === 'POST' || method === 'PATCH' || (method === 'DELETE' && route.kind === 'relationship')
  checkContentType(headers, extensions, hasBody ? 'document' : 'none')
  checkAccept(headers, extensions)
  return dispatch({ ...handling, query: queryAt(rules, route, self, method) }, route, method)
}

/** Makes the innermost handler of a server. It throws its refusals. */
export function createHandle(
  options: ServerOptions<Schema>,
  report: (error: unknown, request: Request) => void,
): Handler {
  const { sources, baseUrl = '/', paging = 'number', json } = options
  const rules = toQueryRules(options.schema, options)
  const { types, limits } = rules
  const transaction = options.transaction ?? (sources as { [TRANSACTION]?: Transaction })[TRANSACTION]
  const operationsPath = (options.operationsPath ?? 'operations').replace(/^\/?/, '/')
  // A resource type may have the same path, and then the media type tells the two apart.
  const isShared = [...types.values()].some((type) => `/${type.path}` === operationsPath)
  const common = {
    types,
    limits,
    json,
    paging,
    transaction,
    // Sources and rules are typed by the schema at the border; in here every resource is just an object.
    sourceOf: (type: string): never => (getOwn(sources, type) ?? {}) as never,
    authorize: options.authorize as Handling['authorize'],
    needsWhole: () => false,
    isChecking: false,
  }

  return async (request, context) => {
    const url = new URL(request.url)
    const address = toAddress(typeof baseUrl === 'function' ? baseUrl(request) : baseUrl, options.prefix, url)
    const path = pathBelow(address, url.pathname)
    const self = new URL(address.base + path.replace(/[[\]|^]/g, encodeURIComponent))
    self.search = `${url.searchParams}`
    const handling: Handling = {
      ...common,
      base: address.base,
      self,
      query: {},
      call: { request, context, transaction: undefined },
      ruleOf: createRuleOf(options.visible, types, context),
      report: (error) => report(error, request),
    }
    const namesExtension = request.headers.get('content-type')?.includes(ATOMIC_EXTENSION)
    const isOperations = path === operationsPath && (namesExtension || !isShared)
    return transaction && isOperations
      ? handleOperations(handling, rules, transaction)
      : handleRoute(handling, rules, path)
  }
}
