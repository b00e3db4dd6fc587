// Makes the model of a node with the codec, and carries over from its last model what has not changed.

import { fromWireCase } from '../../codec/key-case.js'
import { decodedField, type Origin, originOf, type Reading, setOrigin } from '../../codec/model/origin.js'
import { fill } from '../../codec/read/fill.js'
import { toBareModel } from '../../codec/read/graph.js'
import type { Linker } from '../../codec/schema-binding.js'
import type { Linkage, ResourceObject } from '../../spec/document.js'
import { getOwn, type JsonObject, setOwn } from '../../spec/json.js'
import { identifiersIn } from '../store/entry.js'
import { isSameValue } from '../store/wire-value.js'
import type { Node } from './node.js'

export function hasSameItems(one: unknown, other: unknown): boolean {
  if (!Array.isArray(one) || !Array.isArray(other)) return false
  return one.length === other.length && one.every((item, index) => item === other[index])
}

function decodeResource({ shape, state, children }: Node, resource: ResourceObject): Origin {
  const { keyCase, deepKeys } = shape.naming
  const schema = shape.naming.schema?.bind(keyCase)
  const reading: Reading = {
    document: { data: resource },
    at: '',
    rename: fromWireCase(schema?.keyCase ?? keyCase),
    deepNames: deepKeys ? new Map() : undefined,
    schema,
    resolveLinks: state.resolveLinks,
  }
  const link: Linker = (linkage, _origin, name) => {
    const related =
      children.get(name)?.map(({ value }) => value) ??
      identifiersIn(linkage as Linkage).map((identifier) => toBareModel({ ...identifier }))
    return Array.isArray(linkage) ? related : (related[0] ?? null)
  }
  const origin: Origin = { model: toBareModel({ ...resource }), resource, reading }
  setOrigin(origin.model, origin)
  // A field that was never asked for must not get its default.
  const shown = shape.fields.get(resource.type)
  const asked =
    state.asked === 'all' ? shown : [...(state.asked ?? [])].filter((name) => shown?.has(name) ?? true)
  const parameters: [string, string][] = asked ? [[`fields[${resource.type}]`, [...asked].join()]] : []
  if (!schema?.reader(reading, { request: { path: '', parameters } }, link).fill(origin)) fill(origin, link)
  return origin
}

export function buildModel(node: Node, resource: ResourceObject): JsonObject {
  const origin = decodeResource(node, resource)
  const { model } = origin
  const last = node.value as JsonObject
  for (const key of node.resource ? Object.keys(model) : []) {
    const { member, name = key } = decodedField(origin, key) ?? {}
    if (!member || typeof model[key] !== 'object' || !Object.hasOwn(last, key)) continue
    const isSame = node.children.has(name)
      ? hasSameItems(last[key], model[key])
      : isSameValue(getOwn(node.resource?.[member], name), getOwn(resource[member], name))
    if (isSame) setOwn(model, key, last[key])
  }
  return model
}

/** The model with newer related models. There is none if one of those has arrived or left. */
export function withNewParts(model: JsonObject, before: unknown[], after: unknown[]): JsonObject | undefined {
  const newer = new Map<unknown, unknown>()
  for (const [index, part] of before.entries()) {
    if (part === after[index]) continue
    if (!originOf(part) || !originOf(after[index])) return undefined
    newer.set(part, after[index])
  }
  if (newer.size === 0) return model
  const copy = { ...model }
  for (const key in copy) {
    const value = copy[key]
    if (newer.has(value)) copy[key] = newer.get(value)
    else if (Array.isArray(value) && value.some((item) => newer.has(item))) {
      copy[key] = value.map((item) => newer.get(item) ?? item)
    }
  }
  setOrigin(copy, { ...(originOf(model) as Origin), model: copy })
  return copy
}
