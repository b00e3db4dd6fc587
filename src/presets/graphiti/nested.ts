// Graphiti's nested writes: `included` holds the resources, and each identifier says by `method` what to do with one.

import type { ResourceIdentifier, ResourceObject } from '../../spec/document.js'
import { isObject, type JsonObject, MAX_DEPTH } from '../../spec/json.js'
import { fail } from '../../spec/json-api-error.js'
import { keyOf, membersOf } from '../shared/linkage.js'

/** The primary resource of a write, and those that go with it. */
export interface Write {
  data: ResourceObject
  included: readonly ResourceObject[]
}

const METHODS = ['create', 'update', 'destroy', 'disassociate']

function linkedFrom({ relationships }: ResourceObject): ResourceIdentifier[] {
  return Object.values(relationships ?? {}).flatMap(({ data }) => membersOf(data))
}

function refuse({ type, id, lid }: ResourceIdentifier, problem: string): never {
  fail(
    'invalid-request',
    `Graphiti cannot write the ${type} resource ${JSON.stringify(id ?? lid)}, ${problem}`,
  )
}

/** Graphiti saves an included resource once for each way that leads to it, and never if none does. */
export function checkIsTree({ data, included }: Write): void {
  const waiting = new Map(included.map((resource) => [keyOf(resource), resource]))
  const reached = new Set<string>()
  function visit(resource: ResourceObject, depth: number): void {
    if (depth > MAX_DEPTH) refuse(resource, `which is nested deeper than ${MAX_DEPTH} levels`)
    for (const member of linkedFrom(resource)) {
      const key = keyOf(member)
      if (reached.has(key)) refuse(member, 'which is included and linked more than once')
      const nested = waiting.get(key)
      if (!nested && member.lid !== undefined && member.id === undefined)
        refuse(member, 'which is new and not included')
      if (!nested) continue
      waiting.delete(key)
      reached.add(key)
      visit(nested, depth + 1)
    }
  }
  visit(data, 1)
  for (const resource of waiting.values()) refuse(resource, 'which is included but not linked')
}

function withTempId<Given extends ResourceIdentifier>({ lid, ...rest }: Given): object {
  return lid === undefined || rest.id !== undefined ? rest : { ...rest, 'temp-id': lid }
}

function withMethod(member: ResourceIdentifier, includedKeys: ReadonlySet<string>): object {
  const { meta: { method: stated, ...meta } = {}, ...identifier } = member
  if (stated !== undefined && !METHODS.includes(`${stated}`)) {
    refuse(member, `whose method is none of ${METHODS.join(', ')}`)
  }
  const implied = member.id === undefined ? 'create' : 'update'
  const method = stated ?? (includedKeys.has(keyOf(member)) ? implied : undefined)
  const hasMeta = Object.keys(meta).length > 0
  return { ...withTempId(identifier), ...(hasMeta && { meta }), ...(method !== undefined && { method }) }
}

/** The `data` and `included` of a write, as Graphiti reads them. */
export function toSidepost({ data, included }: Write): JsonObject {
  const includedKeys = new Set(included.map(keyOf))
  function convert(resource: ResourceObject): object {
    const relationships = Object.entries(resource.relationships ?? {}).map(([name, relationship]) => {
      const members = membersOf(relationship.data).map((member) => withMethod(member, includedKeys))
      const isList = Array.isArray(relationship.data)
      return [name, { ...relationship, data: isList ? members : (members[0] ?? relationship.data) }]
    })
    return {
      ...withTempId(resource),
      ...(resource.relationships && { relationships: Object.fromEntries(relationships) }),
    }
  }
  return { data: convert(data), ...(included.length > 0 && { included: included.map(convert) }) }
}

function withLid(resource: unknown): unknown {
  return isObject(resource) && resource['temp-id'] ? { ...resource, lid: resource['temp-id'] } : resource
}

/** The error of a nested resource points at a field of the primary one, and only its `meta` says otherwise. */
function withOwnPointer(error: unknown): unknown {
  if (!isObject(error) || !isObject(error.meta) || !isObject(error.meta.relationship)) return error
  return { ...error, source: { pointer: `/data/relationships/${error.meta.relationship.name}` } }
}

/** The reply to a write, with `lid` for `temp-id`, and each error under the field that it belongs to. */
export function fromSidepost(document: JsonObject): JsonObject {
  const { data, included, errors } = document
  return {
    ...document,
    ...(isObject(data) && { data: withLid(data) }),
    ...(Array.isArray(included) && { included: included.map(withLid) }),
    ...(Array.isArray(errors) && { errors: errors.map(withOwnPointer) }),
  }
}
