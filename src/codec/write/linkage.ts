import type { Linkage } from '../../spec/document.js'
import { fail } from '../../spec/json-api-error.js'
import type { CodecOptions } from '../read/decode.js'
import { toWriting, writeResource } from './resource.js'

/** The wire name and linkage for an edit of one relationship. Adding and removing need a list. */
export function writeLinkage(
  type: string,
  key: string,
  value: unknown,
  needsList: boolean,
  options: CodecOptions,
): [name: string, data: Linkage] {
  const { relationships } = writeResource(
    { [key]: value },
    ['data'],
    { type, isNew: false, relationships: [key] },
    toWriting(options),
  )
  const [name, relationship] = Object.entries(relationships ?? {})[0] ?? []
  if (!name || (needsList && !Array.isArray(relationship?.data))) {
    fail(
      'invalid-model',
      `"${key}" is not a writable ${needsList ? 'to-many' : 'relationship'}, or has no value`,
    )
  }
  return [name, relationship?.data as Linkage]
}
