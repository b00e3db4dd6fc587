/** Non-standard information about a document, resource, relationship, link or error. */
export type Meta = Record<string, unknown>

/** A link with more to say than its URL. */
export interface LinkObject {
  href: string
  rel?: string
  describedby?: Link
  title?: string
  type?: string
  hreflang?: string | string[]
  meta?: Meta
}

/** A URI reference, a link object, or `null` for a link that does not exist. */
export type Link = string | LinkObject | null

/** The links of a document, resource or relationship. Servers may add names of their own. */
export interface Links {
  self?: Link
  related?: Link
  describedby?: Link
  first?: Link
  last?: Link
  prev?: Link
  next?: Link
  [name: string]: Link | undefined
}

/** Names one resource, by `id` or, until it has one, by `lid`. */
export interface ResourceIdentifier {
  type: string
  id?: string
  lid?: string
  meta?: Meta
}

/** What a relationship points at. */
export type Linkage = ResourceIdentifier | ResourceIdentifier[] | null

/** A relationship on the wire. Without `data` it says nothing about its content. */
export interface RelationshipObject {
  data?: Linkage
  links?: Links
  meta?: Meta
}

/** A resource on the wire. */
export interface ResourceObject extends ResourceIdentifier {
  attributes?: Record<string, unknown>
  relationships?: Record<string, RelationshipObject>
  links?: Links
}

/** The part of a request that an error is about. */
export interface ErrorSource {
  pointer?: string
  parameter?: string
  header?: string
}

/** One problem that a server reports. */
export interface ErrorObject {
  id?: string
  links?: { about?: Link; type?: Link; [name: string]: Link | undefined }
  status?: string
  code?: string
  title?: string
  detail?: string
  source?: ErrorSource
  meta?: Meta
}

/** What a server says about its own implementation. */
export interface JsonApiObject {
  version?: string
  ext?: string[]
  profile?: string[]
  meta?: Meta
}

/** One step of an Atomic Operations request. */
export interface OperationObject {
  op: 'add' | 'update' | 'remove'
  ref?: { type: string; id?: string; lid?: string; relationship?: string }
  href?: string
  data?: ResourceObject | ResourceIdentifier[] | null
  meta?: Meta
}

/** The outcome of one step of an Atomic Operations request. */
export interface ResultObject {
  data?: ResourceObject | null
  meta?: Meta
}

/** A whole JSON:API 1.1 document, with the members of the Atomic Operations extension. */
export interface JsonApiDocument<Data = ResourceObject | ResourceObject[] | null> {
  data?: Data
  included?: ResourceObject[]
  errors?: ErrorObject[]
  links?: Links
  meta?: Meta
  jsonapi?: JsonApiObject
  'atomic:operations'?: OperationObject[]
  'atomic:results'?: ResultObject[]
}
