// Finds what a relationship holds where its owner's source does not say.

import { typesNamed } from '../../schema/definition/field-path.js'
import type { RelationshipField } from '../../schema/definition/resource-type.js'
import { type Entry, givenLinkage, type Handling, toIdentifier, withWholeLinkage } from '../handling.js'
import { inverseOf } from '../inverse.js'
import type { LinkedIdentifier } from '../source.js'
import { findMany } from './load.js'

/** The resources that point back at each owner, by the owner's id. The owners have one type. */
export async function findByInverse(
  handling: Handling,
  owners: readonly Entry[],
  field: RelationshipField,
): Promise<Map<string, Entry[]>> {
  const lists = new Map<string, Entry[]>(owners.map(({ id }) => [id, []]))
  const type = owners[0]?.type
  if (!type) return lists
  for (const target of typesNamed(handling.types, field.targets)) {
    const back = inverseOf({ type, field }, target)
    if (!back)
      throw new Error(
        `The source of ${type.name} gave no value for ${field.key}, which has no inverse to find it by`,
      )
    const { data } = await findMany(withWholeLinkage(handling, [back]), target, {
      filter: { op: 'oneOf', path: [back.key, 'id'], value: [...lists.keys()] },
    })
    for (const entry of data) {
      const linkage = givenLinkage(entry, back)
      if (!linkage)
        throw new Error(`Neither ${type.name}.${field.key} nor its inverse has a value in its source`)
      for (const owner of linkage) if (owner.type === type.name) lists.get(owner.id)?.push(entry)
    }
  }
  return lists
}

/** What a relationship holds for each owner: as their source gave it, or else as the inverse tells. */
export async function findMembers(
  handling: Handling,
  owners: readonly Entry[],
  field: RelationshipField,
): Promise<(owner: Entry) => LinkedIdentifier[]> {
  const isEmptyIfAbsent = field.kind === 'toOne' && field.inverse === undefined
  const silent = isEmptyIfAbsent ? [] : owners.filter((owner) => !givenLinkage(owner, field))
  const found = await findByInverse(handling, silent, field)
  return (owner) => givenLinkage(owner, field) ?? found.get(owner.id)?.map(toIdentifier) ?? []
}
