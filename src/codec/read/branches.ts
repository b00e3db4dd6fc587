// Makes one model of a tree from the model of the graph that it stands for.

import type { JsonObject } from '../../spec/json.js'
import { type Edge, type Origin, originOf, setOrigin } from '../model/origin.js'
import { leaveTrail, trailOf } from '../model/trail.js'
import { toBareModel } from './graph.js'

/** Gives what stands in a tree for a related model. */
export type Grow = (related: Origin) => JsonObject

/** The `{ type, id }` of a resource, made once. */
export function cut(origin: Origin): JsonObject {
  if (!origin.identifier) {
    origin.identifier = toBareModel(origin.resource as unknown as JsonObject)
    leaveTrail(origin.identifier, origin.reading)
  }
  return origin.identifier
}

/** A model with the same fields and the same origin. */
export function copyFields(model: JsonObject, origin: Origin): JsonObject {
  const instance = origin.reading.schema?.instantiate?.(origin.resource.type)
  const copy = instance ? Object.assign(instance, model) : { ...model }
  setOrigin(copy, origin)
  return copy
}

/** Whether a field leads to a model. One that has only identifiers is the same in a graph and in a tree. */
export function leadsOn(value: unknown): boolean {
  if (typeof value !== 'object') return false
  return Array.isArray(value) ? value.some(originOf) : !!originOf(value)
}

function findEdges(model: JsonObject): Edge[] {
  const edges: Edge[] = []
  for (const key of Object.keys(model)) if (leadsOn(model[key])) edges.push({ key, value: model[key] })
  return edges
}

/** They are kept from the first asking, which comes before a tree replaces any. */
export function edgesOf(origin: Origin): Edge[] {
  origin.edges ??= findEdges(origin.model)
  return origin.edges
}

/** A model for a tree, whose edges the caller replaces. The first is the graph's own, since most stand in one place. */
export function sprout(origin: Origin): JsonObject {
  if (origin.isInTree) return copyFields(origin.model, origin)
  origin.isInTree = true
  return origin.model
}

/** The content of a relationship, with each model in it replaced. */
export function regrow(value: unknown, grow: Grow): unknown {
  if (!Array.isArray(value)) return grow(originOf(value) as Origin)
  const members = value.map((member) => {
    const related = originOf(member)
    return related ? grow(related) : member
  })
  const trail = trailOf(value)
  if (trail) leaveTrail(members, trail)
  return members
}
