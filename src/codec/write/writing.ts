// What the writers of one document share.

import type { ResourceIdentifier } from '../../spec/document.js'
import type { Json, JsonObject } from '../../spec/json.js'
import { type KeyCase, type Rename, toWireCase } from '../key-case.js'
import type { Seen } from '../model/seen.js'
import type { Save } from '../model/tracker.js'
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
  keyCase: KeyCase | undefined
  rename: Rename | undefined
  /** Renames the keys inside a value, under `deepKeys`. */
  renameDeep: Rename | undefined
  json: Json | undefined
  seen: Seen | undefined
  /** Collects what is to be told how the request ends. */
  saves: Save[]
  /** Whether the server replaces all that it has, so that nothing can be left out, as in a PUT. */
  replaces?: boolean
  /** Chooses the fields to write. Default: all. */
  pickFields?: (fields: JsonObject, type: string) => JsonObject
  /** Sees each related value. */
  onRelated?: (value: JsonObject, identifier: ResourceIdentifier) => void
}

export interface WritingOptions extends CodecOptions {
  seen?: Seen | undefined
}

export function toWriting(options: WritingOptions): Writing {
  const { deepKeys, json, seen } = options
  const schema = options.schema?.bind(options.keyCase)
  const keyCase = schema?.keyCase ?? options.keyCase
  const rename = toWireCase(keyCase)
  return {
    schema,
    keyCase,
    rename,
    renameDeep: deepKeys ? rename : undefined,
    json,
    seen,
    saves: [],
  }
}
