// Remembers which request a response answered, so that a watch of it knows what to follow.

import type { Success } from '../../client/response/response.js'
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

/** By the headers of a response, which a copy of it shares. */
const receipts = new WeakMap<Headers, Receipt>()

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
  receipts.set(success.headers, receipt)
}

/** The receipt for all pages as one list, which is as old as its oldest page. */
export function joinReceipts(whole: Success<unknown>, pages: readonly Receipt[]): Receipt {
  const [first] = pages as [Receipt]
  const receipt = {
    ...first,
    target: { ...first.target, key: `all ${first.target.key}` },
    from: pages.reduce((oldest, page) => Math.min(oldest, page.from), first.from),
    isWhole: first.isWhole && pages.length === 1,
    types: [...new Set(pages.flatMap(({ types }) => types))],
  }
  receipts.set(whole.headers, receipt)
  return receipt
}

/** There is none if the response did not pass through this cache. */
export function receiptOf(store: Store, success: Success<unknown>): Receipt | undefined {
  const receipt = receipts.get(success.headers)
  return receipt?.store === store ? receipt : undefined
}
