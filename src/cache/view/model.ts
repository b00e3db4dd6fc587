// Makes the model of a node with the codec, and carries over from its last model what has not changed.

import { decodedField, Origin, originOf, type Reading, setOrigin } from '../../codec/model/origin.js'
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
import { hasSameItems, isSameValue } from '../store/wire-value.js'
import type { Branch, Node } from './node.js'
import { shows } from './shape.js'

function branchOf({ branches }: Node, name: string): Branch | undefined {
  return branches.find((branch) => branch.name === name)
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
function linkerOf(node: Node, reading: Reading): Linker {
  return (linkage, _origin, name) => {
    const related =
      branchOf(node, name)?.values.slice() ??
      identifiersIn(linkage as Linkage).map((identifier) => toBareModel({ ...identifier }))
    const value = Array.isArray(linkage) ? related : related[0]
    if (value) leaveTrail(value, reading)
    return value ?? null
  }
}

function applyMissingPolicies(node: Node, origin: Origin): void {
  const { type } = origin.resource
  // The codec knows a schema only by what it needs of it.
  const declared = (origin.reading.schema as BoundSchema | undefined)?.types.get(type)
  for (const field of declared?.relationships ?? []) {
    const { name, missing } = field
    const isIncluded = node.shape.include.has(name) && shows(node.shape, type, name)
    const isDelivered = branchOf(node, name)?.values.every(originOf)
    if (isIncluded && !isDelivered && missing !== 'error' && missing !== 'identifier')
      withhold(origin.model, origin, field)
  }
}

function decodeResource(node: Node, resource: ResourceObject): Origin {
  const context = contextOf(node)
  const reading = toReading({ data: resource }, context)
  const model = toBareModel({ ...resource }, reading.schema?.instantiate?.(resource.type))
  const origin = new Origin(model, resource, reading)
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

/** Keeps each date, list and nested value of the last model that is still the same. */
function carryOver(node: Node, origin: Origin): void {
  const { model, resource } = origin
  const last = node.value as JsonObject
  for (const key of Object.keys(model)) {
    if (typeof model[key] !== 'object') continue
    const { member = 'attributes', name = key } = decodedField(origin, key) ?? {}
    const branch = member === 'relationships' ? branchOf(node, name) : undefined
    if (branch) branch.key = origin.withheld?.has(name) ? undefined : key
    if (!node.resource || !Object.hasOwn(last, key)) continue
    const isSameOnWire = isSameValue(getOwn(node.resource[member], name), getOwn(resource[member], name))
    if (isSameOnWire && (!branch || hasSameItems(last[key], model[key]))) setOwn(model, key, last[key])
  }
}

export function buildModel(node: Node, resource: ResourceObject): JsonObject {
  const origin = decodeResource(node, resource)
  carryOver(node, origin)
  return origin.model
}

/** The model with the new values of some branches. There is none where a `missing` policy has to be applied again. */
export function withBranches(model: JsonObject, changed: readonly Branch[]): JsonObject | undefined {
  const origin = originOf(model) as Origin
  const copy = copyFields(model, origin)
  for (const { key, values } of changed) {
    if (key === undefined || !values.every(originOf)) return undefined
    setOwn(copy, key, Array.isArray(model[key]) ? [...values] : values[0])
  }
  return copy
}
