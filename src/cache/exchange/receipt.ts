// Remembers which request a response answered, so that a watch of it knows what to follow.

import type { Success } from '../../client/response/response.js'
import { isObject } from '../../spec/json.js'
import type { Naming } from '../context.js'
import { ANY } from '../store/change-times.js'
import type { Moment } from '../store/entry.js'
import type { Store } from '../store/pass.js'
import { subjectOf } from './read.js'
import { hasId, type Reply } from './reply.js'
import type { Target } from './target.js'

export interface Receipt {
  store: Store
  target: Target
  naming: Naming
  from: Moment
  isWrite: boolean
  isList: boolean
  /** Whether it showed all of a collection or relationship, in the server's own order. */
  isWhole: boolean
  /** The types that its primary data may have. */
  types: readonly string[]
  /** The attributes that its first resource had. Without a schema, they tell a field from another filter. */
  attributes: readonly string[]
}

const receipts = new WeakMap<object, Receipt>()

function typesAt({ types }: Store, { place }: Target, reply: Reply): readonly string[] {
  if (place.kind === 'collection' && place.type) return [place.type]
  const field = 'name' in place ? types.get(place.owner.type)?.byName.get(place.name) : undefined
  if (field && field.kind !== 'attribute') return field.targets
  const shown = new Set(reply.primary.filter(hasId).map(({ type }) => type))
  return shown.size > 0 ? [...shown] : [ANY]
}

export function keepReceipt(
  success: Success<unknown>,
  reply: Reply,
  request: Pick<Receipt, 'store' | 'target' | 'naming' | 'from' | 'isWrite'>,
): void {
  const receipt: Receipt = {
    ...request,
    isList: reply.isList,
    isWhole: !!subjectOf(request.target, reply),
    types: typesAt(request.store, request.target, reply),
    attributes: Object.keys(reply.primary[0]?.attributes ?? {}),
  }
  // `all()` makes a new response, from the models of every page and the headers of the last.
  for (const key of [success, success.headers, ...[success.data].flat()])
    if (isObject(key)) receipts.set(key, receipt)
}

/** One for each page of a response. There is none if it did not pass through this cache. */
export function receiptsOf(store: Store, success: Success<unknown>): Receipt[] {
  const keys = receipts.has(success) ? [success] : [...[success.data].flat(), success.headers]
  const found = keys.map((key) => receipts.get(key as object))
  return found.every((receipt) => receipt?.store === store) ? [...new Set(found as Receipt[])] : []
}
