// What an untyped call sends to a relationship's own URL.

import { isBareIdentifier } from '../../codec/model/identity.js'
import { originOf } from '../../codec/model/origin.js'
import { trackerOf } from '../../codec/model/tracker.js'
import { originsNear } from '../../codec/model/trail.js'
import { writeLinkage } from '../../codec/write/identifiers.js'
import { keepUnseen } from '../../codec/write/unseen.js'
import type { Writing } from '../../codec/write/writing.js'
import type { Linkage } from '../../spec/document.js'
import { isObject } from '../../spec/json.js'
import type { RelationshipUrl } from '../../spec/relationship.js'

/** A hand-made model with fields is sent whole, since some servers create it there. */
function onlyNamesResource(member: unknown): boolean {
  if (!isObject(member)) return member === null
  const isKnown = originOf(member) || trackerOf(member) || isBareIdentifier(member)
  return !!isKnown && (member.id ?? member.lid) != null
}

/** Whether the data is to be linked, not saved. `/api/relationships/7` is the URL of a resource with the id 7. */
export function isLinkage(data: unknown, { name }: RelationshipUrl): boolean {
  return (
    data !== undefined && !(isObject(data) && `${data.id}` === name) && [data].flat().every(onlyNamesResource)
  )
}

/** Linkage that replaces the relationship keeps what the owner's model did not show. */
export function writeLinkageAt(
  url: RelationshipUrl,
  data: unknown,
  type: string | undefined,
  writing: Writing,
): Linkage | undefined {
  const { collection, id, name } = url
  const owners = originsNear(data, id).filter(({ resource }) => resource.relationships?.[name])
  const origin = owners.find(({ resource }) => resource.type === collection) ?? owners[0]
  const members = Array.isArray(data) && origin?.withheld?.has(name) ? data.filter(Boolean) : data
  const shown = writeLinkage(members, { defaultType: type }, ['data'], writing)
  return origin && writing.replaces ? keepUnseen(shown, { origin, name, path: ['data'] }, writing) : shown
}
