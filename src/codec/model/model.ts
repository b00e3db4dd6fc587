import type { ErrorObject, JsonApiObject, Links, Meta } from '../../spec/document.js'

/** A resource as a plain object, when nothing more is known about its fields. */
export interface Model {
  type: string
  id: string
  [field: string]: unknown
}

/** A related resource that was not sent. */
export interface Identifier<Type extends string = string> {
  type: Type
  id: string
}

/** The types of a document's `meta`, `links` and error objects. A schema can declare its own. */
export interface DocumentTypes {
  meta: unknown
  links: unknown
  error: unknown
}

/** The types that JSON:API itself gives those members. */
export interface DefaultTypes {
  meta: Meta
  links: Links
  error: ErrorObject
}

/** A decoded document. */
export interface Body<Data = Model | Model[] | null | undefined, Types extends DocumentTypes = DefaultTypes> {
  data: Data
  /** The model of each included resource, once. */
  included: Model[]
  links: Types['links'] | undefined
  meta: Types['meta'] | undefined
  jsonapi: JsonApiObject | undefined
  errors: Types['error'][]
  /** The text that was decoded. It is empty if the input was already parsed. */
  raw: string
}
