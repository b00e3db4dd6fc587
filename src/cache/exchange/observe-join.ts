// Keeps the result of `all()` as a list of its own, since the next reading may have more pages, or fewer.

import type { Success } from '../../client/response/response.js'
import { applyNow, type Context, publish } from '../context.js'
import { LIST, type Moment, type State } from '../store/entry.js'
import { DATA } from '../store/lists.js'
import type { Pass } from '../store/pass.js'
import { findEntry } from '../store/table.js'
import { mergeList, subjectOf } from './read.js'
import { joinReceipts, type Receipt, receiptOf } from './receipt.js'

function joinLists(pass: Pass, pages: readonly Receipt[], { target, from, isWhole }: Receipt): void {
  const stateAt = (id: string): State | undefined => findEntry(pass.table, { type: LIST, id })?.state
  const relations = pages.map((page) => stateAt(page.target.key)?.relations.get(DATA))
  const isOutdated = (stateAt(target.key)?.attributes.readAt as Moment) > from
  if (isOutdated || relations.includes(undefined)) return
  const data = relations.flatMap((relation) => relation?.members ?? []).map(({ identifier }) => identifier)
  const subject = isWhole ? subjectOf(target, { isList: true, isPage: false }) : undefined
  mergeList(pass, { key: target.key, path: target.path, readAt: from, data, subject })
}

export function observeJoin(
  context: Context,
  pages: readonly Success<unknown>[],
  whole: Success<unknown>,
): void {
  const receipts = pages.flatMap((page) => receiptOf(context.store, page) ?? [])
  if (receipts.length < pages.length) return
  const joined = joinReceipts(whole, receipts)
  if (joined.from < context.clearedAt) return
  applyNow(context, (pass) => joinLists(pass, receipts, joined))
  publish(context)
}
