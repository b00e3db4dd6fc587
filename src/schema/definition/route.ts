import type { RelationshipField, ResourceType, ResourceTypes } from './resource-type.js'

/** What a URL path names. */
export type Route =
  | { kind: 'collection'; type: ResourceType }
  | { kind: 'resource'; type: ResourceType; id: string }
  | { kind: 'related' | 'relationship'; type: ResourceType; id: string; field: RelationshipField }

const byPath = new WeakMap<ResourceTypes, Map<string, ResourceType>>()

function indexByPath(types: ResourceTypes): Map<string, ResourceType> {
  return new Map([...types.values()].filter(({ hasPath }) => hasPath).map((type) => [type.path, type]))
}

function decodeSegment(segment: string): string | undefined {
  try {
    return decodeURIComponent(segment)
  } catch {
    return undefined
  }
}

function routeBelow(type: ResourceType, [id, ...rest]: (string | undefined)[]): Route | undefined {
  if (!id) return undefined
  if (rest.length === 0) return { kind: 'resource', type, id }
  const field = type.byName.get(rest.at(-1) ?? '')
  if (!field || field.kind === 'attribute') return undefined
  if (rest.length === 1) return { kind: 'related', type, id, field }
  return rest.length === 2 && rest[0] === 'relationships'
    ? { kind: 'relationship', type, id, field }
    : undefined
}

/** Matches a percent-encoded path, from below the base URL, against the paths of a schema. */
export function matchRoute(types: ResourceTypes, path: string): Route | undefined {
  const paths = byPath.get(types) ?? indexByPath(types)
  byPath.set(types, paths)
  const segments = path
    .replace(/^\/|\/$/g, '')
    .split('/')
    .map(decodeSegment)
  // A route has at most three segments after its collection, and the longest collection path wins.
  for (let length = segments.length; length > 0 && length >= segments.length - 3; length--) {
    const type = paths.get(segments.slice(0, length).join('/'))
    if (type && length === segments.length) return { kind: 'collection', type }
    const route = type && routeBelow(type, segments.slice(length))
    if (route) return route
  }
  return undefined
}
