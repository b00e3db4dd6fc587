import type { Linkage } from '../spec/document.js'
import { fail } from '../spec/json-api-error.js'
import type { CodecOptions } from './decode.js'
import { encode } from './encode.js'

/** The wire name and linkage for an edit of one relationship. Adding and removing need a list. */
export function encodeLinkage(
  type: string,
  key: string,
  value: unknown,
  needsList: boolean,
  { schema, keyCase, json }: CodecOptions,
): [name: string, data: Linkage] {
  const { data } = encode(
    { [key]: value },
    { schema, keyCase, json, type, isNew: false, relationships: [key] },
  )
  const [name, relationship] = Object.entries(data.relationships ?? {})[0] ?? []
  if (!name || (needsList && !Array.isArray(relationship?.data))) {
    fail(
      'invalid-model',
      `"${key}" is not a writable ${needsList ? 'to-many' : 'relationship'}, or has no value`,
    )
  }
  return [name, relationship?.data as Linkage]
}
