// What is left of a write whose outcome or meaning is not known: the values stay, and are in doubt.

import { ANY, noteChange, UNEXPLAINED } from '../store/change-times.js'
import { doubtFields } from '../store/doubt.js'
import { EXISTENCE, type State } from '../store/entry.js'
import { type Change, type Pass, run, undo } from '../store/pass.js'
import { findEntry } from '../store/table.js'
import { lastResourceOn } from './place.js'
import { hasId, type Reply } from './reply.js'

function differingKeys(before: ReadonlyMap<string, unknown> | undefined, after: typeof before): string[] {
  return [...(after ?? [])].filter(([name, value]) => before?.get(name) !== value).map(([name]) => name)
}

function changedFields(before: State, after: State): string[] {
  if (after.deletedAt !== before.deletedAt) return [EXISTENCE]
  const attributes = Object.keys(after.attributes).filter(
    (name) => after.attributes[name] !== before.attributes[name],
  )
  const others = (['relations', 'guards', 'doubts'] as const).flatMap((part) =>
    differingKeys(before[part], after[part]),
  )
  return [...attributes, ...others]
}

/** Tries a change, takes it back, and doubts all that it altered. */
export function applyAsPossible(pass: Pass, change: Change): void {
  const trial = run(pass, pass, change)
  const altered = [...trial.before].map(([entry, before]) => ({
    entry,
    names: changedFields(before, entry.state),
  }))
  undo(trial)
  pass.isOutOfOrder ||= trial.isOutOfOrder
  for (const { entry, names } of altered) doubtFields(pass, entry, names)
}

/** An action may change any list, and most likely changes the resource on its path, unless the reply shows that. */
export function applyAction(pass: Pass, path: string, reply: Reply | undefined): void {
  noteChange(pass, ANY, UNEXPLAINED)
  const shown = reply ? [...reply.primary, ...reply.included].filter(hasId) : []
  const known = new Set(shown.map((resource) => findEntry(pass.table, resource)))
  for (const entry of lastResourceOn(pass, path)) if (!known.has(entry)) doubtFields(pass, entry, [EXISTENCE])
}
