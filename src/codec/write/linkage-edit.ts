import type { Linkage } from '../../spec/document.js'
import { fail } from '../../spec/json-api-error.js'
import type { CodecOptions } from '../options.js'
import { writeResource } from './resource.js'
import { toWriting } from './writing.js'

/** A change to one relationship, in the models' names. */
export interface LinkageEdit {
  /** The type of the relationship's owner. */
  type: string
  key: string
  linkage: unknown
  /** Adding and removing members need a list, where replacing takes what the relationship holds. */
  needsList: boolean
}

/** The wire name and linkage for an edit of one relationship. */
export function writeLinkageEdit(
  { type, key, linkage, needsList }: LinkageEdit,
  options: CodecOptions,
): { name: string; data: Linkage } {
  const owner = { type, isNew: false, relationships: [key] }
  const { relationships = {} } = writeResource({ [key]: linkage }, ['data'], owner, toWriting(options))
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
