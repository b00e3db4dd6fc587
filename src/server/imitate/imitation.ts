// What our server must know to stand in for another. Clients never import this, so a preset stays small.

import type { Route } from '../../schema/definition/route.js'
import type { ErrorObject, Link, Links, Meta } from '../../spec/document.js'
import type { Json, JsonObject } from '../../spec/json.js'
import type { Parameter } from '../../spec/query-string.js'
import type { Limits } from '../limits.js'
import type { QueryScope } from '../request/query-field.js'
import type { Filtering } from '../request/query-rules.js'

/** One page of a list, as our own server cut it. */
export interface ListPage {
  /** From 1. */
  number: number
  size: number
  /** Both are absent if the source does not count. */
  total: number | undefined
  pageCount: number | undefined
  links: { [Name in 'self' | 'first' | 'prev' | 'next' | 'last']?: string | undefined }
  /** The query as the client sent it. */
  asked: URLSearchParams
}

/** A request on its way in, with the means to make it into one or several of our own. */
export interface Visit {
  request: Request
  route: Route
  scope: QueryScope
  json: Json
  /** Checks the media type and the limits. */
  readDocument(): Promise<JsonObject>
  /** Lets our server answer the request as it is. */
  pass(): Promise<Response>
  /** Asks our server something else for the same caller. `path` is below the base URL, and may have a query. */
  ask(method: string, path: string, document?: object): Promise<Response>
  /** Runs Atomic Operations for the same caller. */
  operate(operations: readonly object[]): Promise<Response>
}

export interface Imitation {
  filtering: Filtering
  /** The keys of `page` that it obeys. The first style is the one of its links. */
  paging: readonly ('number' | 'offset')[]
  limits: Partial<Limits>
  /** Whether a page that is too large is cut to the limit, and not refused. */
  cutsPages?: boolean
  /** Whether a language may come before the last segment of the base URL, as in `/de/jsonapi`. */
  hasLanguagePrefix?: boolean
  /** The status for a value that is not valid. Default: 422. */
  invalidStatus?: number
  /** Where a collection is served, given the path that the schema has for it. */
  toPath?(path: string): string
  /** The parameters of a read, as our server takes them. */
  toOwnParameters?(parameters: readonly Parameter[], scope: QueryScope): readonly Parameter[]
  /** Answers in place of our server. */
  answer?(visit: Visit): Promise<Response>
  describePage(page: ListPage): { links?: Links; meta?: Meta }
  toError(error: ErrorObject, url: string): ErrorObject
  toLink?(href: string): Link
}
