// Holds each change of a write against the rules: `readOnly`, `visible` and `authorize`.

import { isRequiredToOne } from '../../../schema/definition/resource-type.js'
import { type Handling, withoutRules } from '../../handling.js'
import { forbidden, quote } from '../../http-error.js'
import type { Write } from '../../request/write.js'
import { canFind, hiddenAmong, loadAll } from '../load.js'
import { askAuthorize, reachRefusal } from './ask-authorize.js'
import type { ChangeList, PlannedChange } from './change-list.js'

function checkReadOnly({ type, links }: PlannedChange): void {
  for (const [field, { opposite }] of links) {
    // A list has to follow a required to-one, or no resource with that to-one could be made.
    const mustFollow = field.kind === 'toMany' && opposite && isRequiredToOne(opposite)
    if (field.readOnly && !mustFollow)
      throw forbidden(`This write would change ${quote(field.name)} of ${type.name}, which is read-only`, {
        pointer: '/data',
      })
  }
}

/**
 * Whether all that changes are lists which only reflect the to-one relationships of other resources, as an author's
 * `articles` do. Such a resource may be hidden: one can delete one's own article, whoever its author is.
 */
function isOnlyReflection({ action, links }: PlannedChange): boolean {
  return (
    action === 'update' &&
    [...links].every(([field, { opposite }]) => field.kind === 'toMany' && opposite?.kind === 'toOne')
  )
}

async function checkVisible(handling: Handling, others: readonly PlannedChange[]): Promise<void> {
  const changed = others
    .filter((change) => !isOnlyReflection(change))
    .map(({ type, id }) => ({ type: type.name, id }))
  const hidden = await hiddenAmong(handling, changed)
  // Linkage may dangle in a source, and what does not exist does not change.
  const stored = await loadAll(withoutRules(handling), hidden)
  if (hidden.some(({ type, id }) => stored.get(type)?.get(id) || !canFind(handling, type)))
    throw reachRefusal()
}

/** Refuses a write unless every one of its changes is allowed. */
export async function judge(handling: Handling, list: ChangeList, write: Write): Promise<void> {
  const changes = [...list.values()]
  // A delete has to take its links along, read-only or not.
  if (write.method !== 'delete') for (const change of changes) checkReadOnly(change)
  await checkVisible(handling, changes.slice(1))
  if (handling.authorize) await askAuthorize(handling, changes, write)
}
