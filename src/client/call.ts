// A call as plain data: what was asked for, before anything is checked or worked out.

import type { Body } from '../codec/model/model.js'
import type { Save } from '../codec/model/tracker.js'
import type { LinkageEdit } from '../codec/write/linkage-edit.js'
import type { EndpointName } from '../schema/definition/endpoint.js'
import type { Link } from '../spec/document.js'
import type { LayeredOptions } from './config.js'
import type { Address } from './request/address.js'

/** Where a call goes. The query options are added to all but a `url`, which is finished. */
export type Target =
  { path: string } | { link: Link | undefined } | { endpoint: EndpointName } | { url: Address }

/** What a call writes, where its options do not say. */
export type Content =
  | { models: unknown }
  | { resource: unknown; type: string; id?: unknown }
  | LinkageEdit
  | { document: object; models: unknown[]; saves: Save[] }

/** What a call knows of its reply beyond what its URL says. */
export interface Expected {
  /** The type whose fields the query names. Default: the one that the schema serves at the path. */
  queryType?: string | undefined
  /** The type that the request wrote at a pointer, when it wrote several. */
  typeAt?: ((pointer: string) => string | undefined) | undefined
  /** Whether the primary data is linkage. Default: whether the path is that of a relationship. */
  identifiers?: boolean | undefined
  /** The include paths in the fields' wire names, where the URL spells them otherwise. */
  include?: string | undefined
  /** Whether the server answers this write with a redirect to its result. Default: false. */
  redirects?: boolean | undefined
  /** Throws for a reply that does not hold what the call's type says. */
  checkReply?: ((body: Body, status: number) => void) | undefined
}

export interface Call {
  method: string
  target: Target
  options?: LayeredOptions | undefined
  content?: Content | undefined
  expected?: Expected
}
