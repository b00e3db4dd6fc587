// Makes the model of a node with the codec, and carries over from its last model what has not changed.

import { copyRelated } from '../../codec/model/copy-shallow.js'
import { decodedField, type Origin, originOf, type Reading, setOrigin } from '../../codec/model/origin.js'
import { leaveTrail } from '../../codec/model/trail.js'
import { copyFields } from '../../codec/read/branches.js'
import { type ReadContext, toReading } from '../../codec/read/decode.js'
import { fill } from '../../codec/read/fill.js'
import { toBareModel } from '../../codec/read/graph.js'
import type { Linker } from '../../codec/schema-binding.js'
import type { BoundSchema } from '../../schema/definition/bind-schema.js'
import { withhold } from '../../schema/validation/missing.js'
import type { Linkage, ResourceObject } from '../../spec/document.js'
import { getOwn, type JsonObject, setOwn } from '../../spec/json.js'
import type { Parameter } from '../../spec/query-string.js'
import { identifiersIn } from '../store/entry.js'
import { isSameValue } from '../store/wire-value.js'
import type { Node } from './node.js'
import { shows } from './shape.js'

export function hasSameItems(one: unknown, other: unknown): boolean {
  if (!Array.isArray(one) || !Array.isArray(other)) return false
  return one.length === other.length && one.every((item, index) => item === other[index])
}

/** A field that was never asked for must not get its default. */
function contextOf({ entry, shape, state }: Node): ReadContext {
  const { type } = entry.identifier
  const { schema, keyCase, deepKeys } = shape.naming
  const asked = state.asked === 'all' ? shape.fields.get(type) : state.asked
  const names = asked && [...asked].filter((name) => shows(shape, type, name))
  const parameters: Parameter[] = names ? [[`fields[${type}]`, names.join()]] : []
  const { resolveLinks } = state
  return {
    schema,
    keyCase,
    deepKeys,
    resolveLinks,
    models: 'tree',
    identifiers: false,
    request: { path: '', parameters },
  }
}

/** Each value gets a trail, by which a write finds the origin of a spread copy. */
function linkerOf({ children }: Node, reading: Reading): Linker {
  return (linkage, _origin, name) => {
    const related =
      children.get(name)?.map(({ value }) => value) ??
      identifiersIn(linkage as Linkage).map((identifier) => toBareModel({ ...identifier }))
    const value = Array.isArray(linkage) ? related : related[0]
    if (value) leaveTrail(value, reading)
    return value ?? null
  }
}

function applyMissingPolicies({ shape, children }: Node, origin: Origin): void {
  const { type } = origin.resource
  // The codec knows a schema only by what it needs of it.
  const declared = (origin.reading.schema as BoundSchema | undefined)?.types.get(type)
  for (const field of declared?.relationships ?? []) {
    const { name, missing } = field
    if (
      missing === 'error' ||
      missing === 'identifier' ||
      !shape.include.has(name) ||
      !shows(shape, type, name)
    )
      continue
    if (!children.get(name)?.every(({ resource }) => resource) || !(field.key in origin.model))
      withhold(origin.model, origin, field)
  }
}

function decodeResource(node: Node, resource: ResourceObject): Origin {
  const context = contextOf(node)
  const reading = toReading({ data: resource }, context)
  const model = toBareModel({ ...resource }, reading.schema?.instantiate?.(resource.type))
  const origin: Origin = { model, resource, reading }
  setOrigin(model, origin)
  reading.originsWithId = (id) => {
    const owners = [...node.parents].flatMap(({ value }) => originOf(value) ?? [])
    return [origin, ...owners].filter((each) => each.resource.id === id)
  }
  const link = linkerOf(node, reading)
  if (!reading.schema?.reader(reading, context, link).fill(origin)) fill(origin, link)
  applyMissingPolicies(node, origin)
  return origin
}

export function buildModel(node: Node, resource: ResourceObject): JsonObject {
  const origin = decodeResource(node, resource)
  const { model } = origin
  const last = node.value as JsonObject
  for (const key of node.resource ? Object.keys(model) : []) {
    if (typeof model[key] !== 'object' || !Object.hasOwn(last, key)) continue
    const { member = 'attributes', name = key } = decodedField(origin, key) ?? {}
    const isSameOnWire = isSameValue(getOwn(node.resource?.[member], name), getOwn(resource[member], name))
    if (isSameOnWire && (!node.children.has(name) || hasSameItems(last[key], model[key])))
      setOwn(model, key, last[key])
  }
  return model
}

/** The model with newer related models. There is none if one of those has arrived or left. */
export function withNewParts(model: JsonObject, before: unknown[], after: unknown[]): JsonObject | undefined {
  const newer = new Map<unknown, JsonObject>()
  for (const [index, part] of before.entries()) {
    if (part === after[index]) continue
    if (!originOf(part) || !originOf(after[index])) return undefined
    newer.set(part, after[index] as JsonObject)
  }
  if (newer.size === 0) return model
  const copy = copyFields(model, originOf(model) as Origin)
  for (const key in copy) {
    const value = copy[key]
    const isReplaced = Array.isArray(value) ? value.some((item) => newer.has(item)) : newer.has(value)
    if (isReplaced)
      setOwn(
        copy,
        key,
        copyRelated(value, (related) => newer.get(related) ?? related),
      )
  }
  return copy
}
