export type { Condition, FilterNode } from './filter/tree.js'
export type { Authorize, Change } from './server/authorize.js'
export { createServer } from './server/create-server.js'
export {
  badRequest,
  conflict,
  contentTooLarge,
  forbidden,
  HttpError,
  notFound,
  unprocessable,
} from './server/http-error.js'
export type { Limits } from './server/limits.js'
export {
  type ParsedQuery,
  type ParsedRequest,
  type ParseRequestOptions,
  parseQuery,
  parseRequest,
} from './server/request/parse-request.js'
export type { ParseOptions } from './server/request/query-rules.js'
export type { CorsOptions } from './server/response/cors.js'
export type { Handler, Server, ServerMiddleware, ServerOptions, Visibility } from './server/server-options.js'
export {
  type Answer,
  answer,
  type Found,
  type SortKey,
  type Source,
  type SourceCall,
  type SourceQuery,
  type Transaction,
} from './server/source.js'
export { applyQuery } from './server/store/apply-query.js'
export { createStore } from './server/store/create-store.js'
export type { Seed, Store, StoreOptions } from './server/store/store.js'
export type { SourceOf, Sources } from './server/typed-source.js'
