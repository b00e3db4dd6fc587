// From a type, an id and a relationship to the path that serves them. `route.ts` goes the other way.

import type { Body } from '../../codec/model/model.js'
import { fail } from '../../spec/json-api-error.js'
import { toSegment } from '../../spec/path-segment.js'
import { checkReadData, checkWrittenData, type Wanted } from '../validation/check-data.js'
import { describeUnknown } from './field-path.js'
import type { RelationshipField, ResourceType, ResourceTypes } from './resource-type.js'

/** One of the four kinds of URL that JSON:API has, in the models' names. Nothing in it is checked yet. */
export type EndpointName =
  | { kind: 'collection'; type: string }
  | { kind: 'resource'; type: string; id: unknown }
  | { kind: 'related' | 'relationship'; type: string; id: unknown; key: string }

export interface Endpoint {
  /** Below the base URL. */
  path: string
  /** The type whose fields a query names. It is empty where there are several. */
  queryType: string | undefined
  /** Throws for a reply whose data is not what is served here. */
  checkReply(body: Body, status: number): void
}

interface Place {
  path: string
  wanted: Wanted
}

function relationshipNamed(type: ResourceType, key: string): RelationshipField {
  const field = type.relationships.find((each) => each.key === key)
  if (field) return field
  return fail(
    'invalid-request',
    describeUnknown({ text: key, owners: [type], fields: [] }, 'relationship', 'key'),
  )
}

function placeOf(type: ResourceType, name: EndpointName, method: string): Place {
  const types = [type.name]
  if (name.kind === 'collection') return { path: type.path, wanted: { types, isMany: method === 'GET' } }
  const owner = `${type.path}/${toSegment(name.id, 'The id')}`
  if (name.kind === 'resource') return { path: owner, wanted: { types, isMany: false } }
  const field = relationshipNamed(type, name.key)
  return {
    path: `${owner}/${name.kind === 'relationship' ? 'relationships/' : ''}${toSegment(field.name, 'The name')}`,
    wanted: { types: field.targets, isMany: field.kind === 'toMany', nullable: field.nullable },
  }
}

/** Throws for a type, id or relationship that has no URL. */
export function toEndpoint(types: ResourceTypes, name: EndpointName, method: string): Endpoint {
  const type = types.get(name.type)
  if (!type) fail('invalid-request', `${JSON.stringify(name.type)} is not a type of the schema`)
  if (!type.hasPath)
    fail('invalid-request', `${type.name} has no path of its own; call a path that serves it`)
  const { path, wanted } = placeOf(type, name, method)
  const served = wanted.types.length === 1 ? wanted.types[0] : ''
  return {
    path: type.hasTrailingSlash ? `${path}/` : path,
    // At a relationship's own URL, include paths start from its owner.
    queryType: name.kind === 'relationship' ? type.name : served,
    checkReply(body, status): void {
      if (method === 'GET') checkReadData(body, wanted)
      else if (method !== 'DELETE' || name.kind !== 'resource') checkWrittenData(body, status, wanted)
    },
  }
}
