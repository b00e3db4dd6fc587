// Takes a success back to the wire objects that it was decoded from.

import type { Payload } from '../../client/request/content.js'
import type { JsonApiResponse, Success } from '../../client/response/response.js'
import { originOf } from '../../codec/model/origin.js'
import type { Linkage, Links, ResourceIdentifier, ResourceObject } from '../../spec/document.js'
import { hrefOf } from '../../spec/links.js'
import type { State } from '../store/entry.js'
import { merge } from '../store/merge.js'
import type { Pass } from '../store/pass.js'
import type { Query } from './query.js'

export interface Reply {
  status: number
  /** The primary resources by position. An atomic result may be empty. */
  primary: (ResourceObject | undefined)[]
  isList: boolean
  isAtomic: boolean
  hasData: boolean
  included: ResourceObject[]
  /** Whether the document links to other pages, or says as Drupal does that it leaves resources out. */
  isPage: boolean
  fields: Query['fields']
  resolveLinks: State['resolveLinks']
}

export function toReply(
  { status, data, body }: Success<unknown>,
  { document }: Payload,
  { fields }: Query,
): Reply {
  const primary = (data == null ? [] : [data].flat()).map(originOf)
  const included = body.included.flatMap((model) => originOf(model) ?? [])
  const links: Links = body.links ?? {}
  return {
    status,
    primary: primary.map((origin) => origin?.resource),
    isList: Array.isArray(data),
    isAtomic: !!document?.['atomic:operations'],
    hasData: data !== undefined,
    included: included.map(({ resource }) => resource),
    isPage: !!(hrefOf(links.next) ?? hrefOf(links.prev) ?? body.meta?.omitted),
    fields,
    resolveLinks: (primary[0] ?? included[0])?.reading.resolveLinks,
  }
}

export function hasId(resource: ResourceObject | undefined): resource is ResourceObject {
  return resource?.id != null
}

export function toIdentifier({ type, id }: ResourceIdentifier): ResourceIdentifier {
  return { type, id: `${id}` }
}

/** The primary data in the form of linkage, each item as `toItem` makes it. */
export function toLinkage(reply: Reply, toItem: (resource: ResourceObject) => ResourceIdentifier): Linkage {
  const items = reply.primary.filter(hasId).map(toItem)
  return reply.isList ? items : (items[0] ?? null)
}

/** Merges resources that the server showed. One without an id cannot be kept. */
export function mergeShown(pass: Pass, reply: Reply, shown: readonly (ResourceObject | undefined)[]): void {
  const { fields, resolveLinks } = reply
  const resources = shown.filter(hasId)
  merge(pass, { resources, isSent: false, askedOf: ({ type }) => fields.get(type) ?? 'all', resolveLinks })
}

export function isNotFound(response: JsonApiResponse<unknown>): boolean {
  return response.kind === 'ServerError' && [404, 410].includes(response.status)
}
