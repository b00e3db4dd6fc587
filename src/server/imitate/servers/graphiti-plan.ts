// Turns Graphiti's form of a write into Atomic Operations. There linkage only adds, and a `method` says the rest.

import type { RelationshipField, ResourceTypes } from '../../../schema/definition/resource-type.js'
import { isObject, type JsonObject } from '../../../spec/json.js'
import { toPointer } from '../../../spec/pointer.js'
import { badRequest, quote } from '../../http-error.js'
import type { Limits } from '../../limits.js'

/** A resource of the request: its primary data, or one that a relationship leads to. */
export interface Written {
  resource: JsonObject
  /** Its `type`, with an `id` or, if it is new, a `lid`. */
  ref: JsonObject
  /** The names of the relationships that lead to it. */
  path: readonly string[]
}

export interface Step {
  operation: JsonObject
  about: Written
}

/** What every step of one request is planned with. */
export interface Planning {
  types: ResourceTypes
  limits: Limits
  /** The resources in `included` that have not been written yet, by `keyOf`. */
  included: Map<string, JsonObject>
}

/** What one relationship asks for before its owner is written, with it, and afterwards. */
interface LinkPlan {
  before: Step[]
  joining: JsonObject[]
  leaving: JsonObject[]
  after: Step[]
}

const METHODS: unknown[] = [undefined, 'create', 'update', 'disassociate', 'destroy']

export function keyOf({ type, id, 'temp-id': tempId }: JsonObject): string {
  return JSON.stringify([type, id ?? null, id === undefined ? tempId : null])
}

function relationshipsOf({ relationships = {} }: JsonObject): [name: string, given: unknown][] {
  if (isObject(relationships)) return Object.entries(relationships)
  throw badRequest('relationships must be an object', { pointer: '/data/relationships' })
}

function requireMember(member: unknown, field: RelationshipField): JsonObject {
  if (isObject(member) && METHODS.includes(member.method) && (member.id ?? member['temp-id'])) return member
  const detail = `Each member of ${quote(field.name)} needs an id or a temp-id, and its method is one of ${METHODS.slice(1).join(', ')}`
  throw badRequest(detail, { pointer: toPointer('data', 'relationships', field.name) })
}

function planMember(
  planning: Planning,
  owner: Written,
  field: RelationshipField,
  member: JsonObject,
  plan: LinkPlan,
): void {
  const { type, id, method } = member
  const ref = id === undefined ? { type, lid: `${member['temp-id']}` } : { type, id }
  const resource = planning.included.get(keyOf(member))
  const written = { resource: resource ?? {}, ref, path: [...owner.path, field.name] }
  if (method === 'disassociate' || method === 'destroy') {
    if (method === 'disassociate' || field.kind === 'toOne') plan.leaving.push(ref)
    if (method === 'destroy') plan.after.push({ operation: { op: 'remove', ref }, about: written })
    return
  }
  planning.included.delete(keyOf(member))
  const back = planning.types.get(`${type}`)?.relationships.find(({ key }) => key === field.inverse)
  if (resource && id === undefined && back?.kind === 'toOne' && !back.nullable) {
    // It cannot exist without its owner, so it is made afterwards and links itself.
    plan.after.push(...planWrite(planning, written, { [back.name]: { data: owner.ref } }))
    return
  }
  if (resource) plan.before.push(...planWrite(planning, written))
  plan.joining.push(ref)
}

function planLinks(planning: Planning, owner: Written, field: RelationshipField, linkage: unknown): LinkPlan {
  const plan: LinkPlan = { before: [], joining: [], leaving: [], after: [] }
  for (const member of [linkage ?? []].flat())
    planMember(planning, owner, field, requireMember(member, field), plan)
  return plan
}

function toMemberSteps(about: Written, field: RelationshipField, { joining, leaving }: LinkPlan): Step[] {
  const ref = { ...about.ref, relationship: field.name }
  const operations = [
    { op: 'add', ref, data: joining },
    { op: 'remove', ref, data: leaving },
  ]
  return operations.filter(({ data }) => data.length > 0).map((operation) => ({ operation, about }))
}

/** The steps for one resource and all that is nested in it. `fixed` has relationships that are already in our form. */
export function planWrite(planning: Planning, about: Written, fixed: JsonObject = {}): Step[] {
  const { resource, ref, path } = about
  const { maxIncludeDepth } = planning.limits
  if (path.length > maxIncludeDepth)
    throw badRequest(`A write may be nested at most ${maxIncludeDepth} deep`, { pointer: '/included' })
  const isNew = 'lid' in ref
  const relationships = new Map(Object.entries(fixed))
  const before: Step[] = []
  const after: Step[] = []
  for (const [name, given] of relationshipsOf(resource)) {
    if (relationships.has(name)) continue
    const field = planning.types.get(`${ref.type}`)?.relationships.find((each) => each.name === name)
    if (!field || !isObject(given)) {
      // Our server refuses it, and says why.
      relationships.set(name, given)
      continue
    }
    const plan = planLinks(planning, about, field, given.data)
    const [target = null] = plan.joining
    if (field.kind === 'toOne' && (target || plan.leaving.length > 0))
      relationships.set(name, { data: target })
    if (field.kind === 'toMany' && isNew) relationships.set(name, { data: plan.joining })
    before.push(...plan.before)
    after.push(...(field.kind === 'toMany' && !isNew ? toMemberSteps(about, field, plan) : []), ...plan.after)
  }
  const { 'temp-id': tempId, ...members } = resource
  const data = { ...ref, ...members, relationships: Object.fromEntries(relationships) }
  const operation = isNew ? { op: 'add', data } : { op: 'update', ref, data }
  return [...before, { operation, about }, ...after]
}
