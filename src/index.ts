export { type BearerAuthOptions, bearerAuth } from './client/auth/bearer-auth.js'
export type { Client, IncludePath, NoSchema } from './client/client.js'
export { createClient } from './client/create-client.js'
export type {
  CallOptions,
  ClientOptions,
  Middleware,
  PagingOptions,
  RequestOptions,
  RetryOptions,
  Transport,
  WriteOptions,
} from './client/options.js'
export type {
  RelationshipCalls,
  RelationshipClient,
  ResourceClient,
  ResponseWith,
} from './client/resource/resource-client.js'
export { fieldErrors } from './client/response/field-errors.js'
export type {
  CallError,
  Failure,
  JsonApiResponse,
  NetworkError,
  ServerError,
  Success,
  UnknownError,
} from './client/response/response.js'
export { dataOr, isCallError, match, unwrap } from './client/response/results.js'
export type { AnyClient, RoutedClient } from './client/routes/routed-client.js'
export type { RoutedResourceClient } from './client/routes/routed-resource.js'
export type { KeyCase, KeyConverter } from './codec/key-case.js'
export { withLinks, withMeta } from './codec/model/annotate.js'
export { clone } from './codec/model/clone.js'
export { diff, type Patch } from './codec/model/diff.js'
export type { Draft } from './codec/model/draft.js'
export { equals } from './codec/model/equals.js'
export { isLoaded } from './codec/model/identity.js'
export { type Declared, documentOf, linkageOf, linksOf, metaOf, resourceOf } from './codec/model/inspect.js'
export type { Body, DefaultTypes, Identifier, Model } from './codec/model/model.js'
export type { Plain } from './codec/model/plain.js'
export { type ToPlainOptions, toPlain } from './codec/model/to-plain.js'
export { track } from './codec/model/track.js'
export { type DecodeOptions, decode } from './codec/read/decode.js'
export { type EncodeOptions, encode } from './codec/write/encode.js'
export { type ArrayFormat, buildQuery, type QueryFormat, type QueryOptions } from './query/build-query.js'
export { parseQuery, type QueryValue, type UrlQuery } from './query/parse-query.js'
export { defineSchema, type Schema } from './schema/definition/define-schema.js'
export {
  type Attribute,
  type AttributeOptions,
  attr,
  type MissingPolicy,
  type NoOptions,
  type Relationship,
  type RelationshipOptions,
  type ResourceDefinition,
  type SchemaDefinition,
  type SchemaOptions,
  type ToOneOptions,
  toMany,
  toOne,
} from './schema/definition/definition.js'
export type { StandardSchema } from './schema/definition/standard-schema.js'
export type { Route, RouteContent, Routes, RouteTypes } from './schema/routes/table.js'
export type { Flat, TypeName } from './schema/types/field-types.js'
export type { CreateInput, UpdateInput } from './schema/types/input-types.js'
export type { DocumentTypesOf, ModelOf } from './schema/types/model-types.js'
export {
  type Breach,
  type CheckOptions,
  checkDocument,
  type DocumentKind,
  type Rule,
} from './spec/check/check-document.js'
export type {
  ErrorObject,
  ErrorSource,
  JsonApiDocument,
  JsonApiObject,
  Link,
  Linkage,
  LinkObject,
  Links,
  Meta,
  OperationObject,
  RelationshipObject,
  ResourceIdentifier,
  ResourceObject,
  ResultObject,
} from './spec/document.js'
export type { Json, JsonObject } from './spec/json.js'
export { type ErrorCode, type Issue, JsonApiError } from './spec/json-api-error.js'
export { hrefOf } from './spec/links.js'
export { ATOMIC_EXTENSION, CURSOR_PROFILE, MEDIA_TYPE } from './spec/media-type.js'
