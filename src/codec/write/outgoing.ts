// Works out which of a model's fields are written, and where each one goes.

import { getOwn, type JsonObject } from '../../spec/json.js'
import { looksRelated } from '../model/identity.js'
import { knownField, type Origin, originOf, type WireField } from '../model/origin.js'
import { type Pending, trackerOf } from '../model/tracker.js'
import type { Placing } from '../schema-binding.js'
import type { ModelOptions, Writing } from './writing.js'

/** The fields to write, and what says where each one goes. */
export interface Outgoing extends Placing {
  fields: JsonObject
  /** The origin that says where a field goes, unless a schema has spelt that out in each key. */
  decodedAs: Origin | undefined
  /** The `relationships` option, unless a schema has decided. */
  listed: ModelOptions['relationships']
  pending: Pending | undefined
}

export interface Place {
  member: WireField['member']
  name: string
}

/** What the `relationships` option says of a field: whether it is one, or the type of its values. */
export function statedFor(listed: Outgoing['listed'], key: string): string | boolean | undefined {
  if (Array.isArray(listed)) return listed.includes(key)
  return getOwn(listed as Record<string, string | boolean> | undefined, key)
}

export function toOutgoing(
  model: JsonObject,
  placing: Placing,
  options: ModelOptions,
  writing: Writing,
): Outgoing {
  const { type, path, isNew, origin } = placing
  const own = originOf(model)
  const schema = writing.schema ?? own?.reading.schema
  const pending = trackerOf(model)?.(model, {
    isWhole: isNew || !!writing.replaces,
    isAttribute(key: string): boolean {
      const declared = schema?.wireField(type, key)
      return declared ? declared.member === 'attributes' : statedFor(options.relationships, key) === false
    },
  })
  if (pending?.save) writing.saves.push(pending.save)
  const given = pending?.fields ?? model
  const picked = writing.pickFields?.(given, type) ?? given
  const checked = schema?.toWire(picked, placing)
  // A copy that is written in another spelling is on its way to another server.
  const keepsNames = !!own || origin?.reading.keyCase === writing.keyCase
  return {
    type,
    path,
    isNew,
    origin,
    pending,
    fields: checked ?? picked,
    decodedAs: !checked && keepsNames ? origin : undefined,
    listed: checked ? undefined : options.relationships,
  }
}

/** `null` and `[]` are empty relationships where the draft, or an earlier reply, has shown one. */
function seemsRelated(
  { fields, pending, type }: Outgoing,
  key: string,
  name: string,
  writing: Writing,
): boolean {
  const value = fields[key]
  const isEmpty = value === null || (Array.isArray(value) && value.length === 0)
  if (!isEmpty) return looksRelated(value)
  return !!(pending?.wasRelated(key) || writing.seen?.relationships.get(type)?.has(name))
}

/** The option decides, else how the model was decoded, else the value. */
export function placeOf(outgoing: Outgoing, key: string, writing: Writing): Place {
  const known = knownField(outgoing.decodedAs, key)
  const name = known?.name ?? writing.rename?.(key) ?? key
  const isRelated =
    statedFor(outgoing.listed, key) ??
    (known ? known.member === 'relationships' : seemsRelated(outgoing, key, name, writing))
  return { member: isRelated ? 'relationships' : 'attributes', name }
}
