import type { Linkage } from '../../spec/document.js'
import { fail } from '../../spec/json-api-error.js'
import { writeResource } from './resource.js'
import type { Writing } from './writing.js'

/** A change to one relationship, in the models' names. */
export interface LinkageEdit {
  /** The type of the relationship's owner. */
  type: string
  /** The owner's id, by which what its model knew of the relationship is found. */
  id?: unknown
  key: string
  linkage: unknown
  /** Adding and removing members need a list, where replacing takes what the relationship holds. */
  needsList: boolean
}

/** The wire name and linkage for an edit of one relationship. */
export function writeLinkageEdit(
  { type, id, key, linkage, needsList }: LinkageEdit,
  writing: Writing,
): { name: string; data: Linkage } {
  // Adding and removing leave the other members alone, so what is known of those does not matter.
  const model = { [key]: linkage, id: needsList ? undefined : id }
  const owner = { type, isNew: false, relationships: [key] }
  const { relationships = {} } = writeResource(model, ['data'], owner, { ...writing, replaces: true })
  const [name = ''] = Object.keys(relationships)
  const data = relationships[name]?.data
  if (data === undefined || (needsList && !Array.isArray(data))) {
    fail(
      'invalid-model',
      `"${key}" is not a writable ${needsList ? 'to-many' : 'relationship'}, or has no value`,
    )
  }
  return { name, data }
}
