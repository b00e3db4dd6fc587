// Works out which resources a delete changes: those that link to the deleted one, and those that go with it.

import type { Identifier } from '../../../codec/model/model.js'
import { isRequiredToOne } from '../../../schema/definition/resource-type.js'
import {
  type Entry,
  givenLinkage,
  type Handling,
  keyOf,
  toIdentifier,
  withoutRules,
  withWholeLinkage,
} from '../../handling.js'
import { type End, endsPointingAt, inverseOf } from '../../inverse.js'
import { findMembers } from '../linkage.js'
import { canFind, findMany, loadEntries } from '../load.js'
import { type ChangeList, changeTo, noteLink } from './change-list.js'

/** A link to a resource that is being deleted. */
interface Reference {
  holderId: string
  target: Identifier
}

/** The links through `end` to any of these resources, which have one type. */
async function referencesTo(handling: Handling, doomed: readonly Entry[], end: End): Promise<Reference[]> {
  const back = doomed[0] && inverseOf(end, doomed[0].type)
  if (back) {
    const holdersOf = await findMembers(handling, doomed, back)
    return doomed.flatMap((entry) =>
      holdersOf(entry)
        .filter(({ type }) => type === end.type.name)
        .map(({ id }) => ({ holderId: id, target: toIdentifier(entry) })),
    )
  }
  if (!handling.sourceOf(end.type.name).findMany) return []
  const keys = new Set(doomed.map((entry) => keyOf(toIdentifier(entry))))
  const { data } = await findMany(withWholeLinkage(handling, [end.field]), end.type, {
    filter: { op: 'oneOf', path: [end.field.key, 'id'], value: doomed.map(({ id }) => id) },
  })
  return data.flatMap((holder) =>
    (givenLinkage(holder, end.field) ?? [])
      .filter((target) => keys.has(keyOf(target)))
      .map((target) => ({ holderId: holder.id, target })),
  )
}

/** Whether any rule could object to what a delete does to other resources. */
export async function isDeleteWatched(handling: Handling): Promise<boolean> {
  if (handling.authorize) return true
  for (const type of handling.types.keys()) if (await handling.ruleOf(type)) return true
  return false
}

/**
 * Adds to the list what deleting a resource does to others. One that cannot do without it counts as deleted,
 * since its source either cascades or refuses.
 */
export async function planDelete(given: Handling, list: ChangeList, first: Entry): Promise<void> {
  const handling = withoutRules(given)
  const batches = [{ type: first.type, doomed: [first] }]
  for (const { type, doomed } of batches) {
    for (const end of endsPointingAt(handling.types, type)) {
      const isOfInterest =
        given.authorize || isRequiredToOne(end.field) || (await given.ruleOf(end.type.name))
      if (!isOfInterest || !canFind(handling, end.type.name)) continue
      const dependents: Identifier[] = []
      for (const { holderId: id, target } of await referencesTo(handling, doomed, end)) {
        const change = changeTo(list, end.type, id)
        if (change.action === 'delete') continue
        if (isRequiredToOne(end.field)) {
          change.action = 'delete'
          dependents.push({ type: end.type.name, id })
        } else noteLink(list, { ...end, id }, 'removed', target, inverseOf(end, type))
      }
      const next = await loadEntries(handling, dependents)
      if (next.length > 0) batches.push({ type: end.type, doomed: next })
    }
  }
}
