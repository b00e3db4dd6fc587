import { isRequiredToOne } from '../../schema/definition/resource-type.js'
import type { ResourceIdentifier } from '../../spec/document.js'
import { DELETION, noteChange } from './change-times.js'
import { doubtFields } from './doubt.js'
import { UNKNOWN } from './entry.js'
import { relationshipField } from './inverses.js'
import { type Pass, replaceState, touch } from './pass.js'
import { purgeRelation } from './relation.js'

/** Takes a resource out of every list and all linkage, and leaves a mark that keeps late replies from restoring it. */
export function removeResource(pass: Pass, identifier: ResourceIdentifier): void {
  const entry = touch(pass, identifier)
  entry.arrivedAt = pass.now
  replaceState(pass, entry, { ...UNKNOWN, deletedAt: pass.until })
  noteChange(pass, identifier.type, DELETION)
  for (const relation of [...(entry.referrers ?? [])]) {
    const { owner, name, isPage } = relation
    purgeRelation(pass, relation)
    // What cannot do without it has gone too, or points elsewhere.
    if (isRequiredToOne(relationshipField(pass, owner, name)) || isPage) doubtFields(pass, owner, [name])
  }
}
