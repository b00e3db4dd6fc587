// Works out which resources a delete changes: those that link to the deleted one, and those that go with it.

import type { Identifier } from '../../../codec/model/model.js'
import {
  type Entry,
  type Exchange,
  givenLinkage,
  keyOf,
  toIdentifier,
  withoutRules,
  withWholeLinkage,
} from '../../exchange.js'
import { type End, endsPointingAt, inverseOf, isNeeded } from '../../inverse.js'
import { findMembers } from '../linkage.js'
import { canFind, findMany, loadEntries } from '../load.js'
import { type ChangeList, changeTo, noteLink } from './change-list.js'

/** A link to a resource that is being deleted. */
interface Reference {
  holderId: string
  target: Identifier
}

/** The links through `end` to any of these resources, which have one type. */
async function referencesTo(exchange: Exchange, doomed: readonly Entry[], end: End): Promise<Reference[]> {
  const back = doomed[0] && inverseOf(end, doomed[0].type)
  if (back) {
    const holdersOf = await findMembers(exchange, doomed, back)
    return doomed.flatMap((entry) =>
      holdersOf(entry)
        .filter(({ type }) => type === end.type.name)
        .map(({ id }) => ({ holderId: id, target: toIdentifier(entry) })),
    )
  }
  if (!exchange.sourceOf(end.type.name).findMany) return []
  const keys = new Set(doomed.map((entry) => keyOf(toIdentifier(entry))))
  const { data } = await findMany(withWholeLinkage(exchange, [end.field]), end.type, {
    filter: { op: 'oneOf', path: [end.field.key, 'id'], value: doomed.map(({ id }) => id) },
  })
  return data.flatMap((holder) =>
    (givenLinkage(holder, end.field) ?? [])
      .filter((target) => keys.has(keyOf(target)))
      .map((target) => ({ holderId: holder.id, target })),
  )
}

/** Whether any rule could object to what a delete does to other resources. */
export async function isDeleteWatched(exchange: Exchange): Promise<boolean> {
  if (exchange.authorize) return true
  for (const type of exchange.types.keys()) if (await exchange.ruleOf(type)) return true
  return false
}

/**
 * Adds to the list what deleting a resource does to others. One that cannot do without it counts as deleted,
 * since its source either cascades or refuses.
 */
export async function planDelete(given: Exchange, list: ChangeList, first: Entry): Promise<void> {
  const exchange = withoutRules(given)
  const batches = [{ type: first.type, doomed: [first] }]
  for (const { type, doomed } of batches) {
    for (const end of endsPointingAt(exchange.types, type)) {
      const isOfInterest = given.authorize || isNeeded(end.field) || (await given.ruleOf(end.type.name))
      if (!isOfInterest || !canFind(exchange, end.type.name)) continue
      const dependents: Identifier[] = []
      for (const { holderId: id, target } of await referencesTo(exchange, doomed, end)) {
        const change = changeTo(list, end.type, id)
        if (change.action === 'delete') continue
        if (isNeeded(end.field)) {
          change.action = 'delete'
          dependents.push({ type: end.type.name, id })
        } else noteLink(list, { ...end, id }, 'removed', target, inverseOf(end, type))
      }
      const next = await loadEntries(exchange, dependents)
      if (next.length > 0) batches.push({ type: end.type, doomed: next })
    }
  }
}
