// What the writers of one document share.

import type { ResourceIdentifier } from '../../spec/document.js'
import type { Json, JsonObject } from '../../spec/json.js'
import { type Rename, toWireCase } from '../key-case.js'
import type { CodecOptions } from '../options.js'
import type { SchemaBinding } from '../schema-binding.js'

/** What is known of the primary models beyond what they hold. */
export interface ModelOptions {
  /** The type of the models. One that has another is an error. */
  type?: string | undefined
  /** The id of a model that has none. */
  id?: string | undefined
  /**
   * Which fields are relationships. A list names all of them. A map decides only the fields that it names:
   * `false` for an attribute, `true` for a relationship, or the type of related values that have none.
   */
  relationships?: readonly string[] | Readonly<Record<string, string | boolean>> | undefined
  /** Whether the model is being created, so that it is sent and checked whole. Default: if it has no id. */
  isNew?: boolean | undefined
}

export interface Writing {
  schema: SchemaBinding | undefined
  rename: Rename | undefined
  /** Renames the keys inside a value, under `deepKeys`. */
  renameDeep: Rename | undefined
  json: Json | undefined
  /** Sees each related value. */
  onRelated?: (value: JsonObject, identifier: ResourceIdentifier) => void
}

export function toWriting({ schema, keyCase, deepKeys, json }: CodecOptions): Writing {
  const bound = schema?.bind(keyCase)
  const rename = toWireCase(bound?.keyCase ?? keyCase)
  return { schema: bound, rename, renameDeep: deepKeys ? rename : undefined, json }
}
