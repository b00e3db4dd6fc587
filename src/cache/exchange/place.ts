// Works out what a URL names: by the schema's paths, else by the routes, else by what the cache has seen.

import { matchRoute } from '../../schema/definition/route.js'
import { findRoute } from '../../schema/routes/find-route.js'
import { isData, type Routes } from '../../schema/routes/table.js'
import type { ResourceIdentifier } from '../../spec/document.js'
import { hrefOf } from '../../spec/links.js'
import { percentDecode } from '../../spec/query-string.js'
import { type Entry, LIST } from '../store/entry.js'
import type { Store } from '../store/pass.js'

export type Place =
  | { kind: 'collection'; type: string | undefined }
  | { kind: 'resource'; owner: ResourceIdentifier }
  | { kind: 'related' | 'relationship'; owner: ResourceIdentifier; name: string }
  | { kind: 'unknown' }

function parentOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')))
}

function lastSegmentOf(path: string): string {
  return percentDecode(path.slice(path.lastIndexOf('/') + 1))
}

/** Whether a path ends in the name of a type, as `orgs/1/projects` and Drupal's `node/article` do. */
function isNamedFor({ types }: Store, path: string, type: string): boolean {
  const segment = lastSegmentOf(path)
  return [types.get(type)?.path, type.split('--').at(-1)].includes(segment)
}

function isServedAt(store: Store, path: string, { identifier, state, referrers }: Entry): boolean {
  const parent = parentOf(path)
  const self = hrefOf(state.links?.self)?.replace(/\/?(\?.*)?$/s, '')
  if (self?.endsWith(`/${path}`) || isNamedFor(store, parent, identifier.type)) return true
  // Further down, a list may be a relationship's, and then a path below it names a membership.
  const paths = parent.includes('/') ? [path] : [path, parent]
  return [...(referrers ?? [])].some(
    ({ owner }) => owner.identifier.type === LIST && paths.includes(`${owner.state.attributes.path}`),
  )
}

/** The entries whose id a path ends in. */
function candidatesAt({ table }: Store, path: string): Entry[] {
  const id = lastSegmentOf(path)
  return [...table.byType].flatMap(([type, ofType]) => (type === LIST ? [] : (ofType.get(id) ?? [])))
}

function entryAt(store: Store, path: string): Entry | undefined {
  return candidatesAt(store, path).find((entry) => isServedAt(store, path, entry))
}

/** The resource that is named last along a path, such as the run in `runs/5/actions/cancel`. */
export function lastResourceOn(store: Store, path: string): Entry[] {
  for (let lead = path; lead.includes('/'); lead = parentOf(lead)) {
    const served = entryAt(store, lead)
    const found = served ? [served] : candidatesAt(store, lead)
    if (found.length > 0) return found
  }
  return []
}

function guessPlace(store: Store, path: string): Place {
  const parent = parentOf(path)
  if (!parent) return { kind: 'collection', type: undefined }
  const name = lastSegmentOf(path)
  if (lastSegmentOf(parent) === 'relationships') {
    const ownerPath = parentOf(parent)
    const conventional = { type: lastSegmentOf(parentOf(ownerPath)), id: lastSegmentOf(ownerPath) }
    return { kind: 'relationship', owner: entryAt(store, ownerPath)?.identifier ?? conventional, name }
  }
  const served = entryAt(store, path)
  if (served) return { kind: 'resource', owner: served.identifier }
  const owner = entryAt(store, parent)
  return owner?.state.relations.has(name)
    ? { kind: 'related', owner: owner.identifier, name }
    : { kind: 'unknown' }
}

/** A path that ends in a parameter and gives one resource is that resource's own. */
function routedPlace(routes: Routes, path: string): Place | undefined {
  const { key = '', route } = findRoute(routes, 'GET', path) ?? {}
  const reply = route?.reply
  if (!isData(reply) || reply.types.length !== 1 || reply.kind !== 'one' || !/}\/?$/.test(key))
    return undefined
  return { kind: 'resource', owner: { type: reply.types[0] as string, id: lastSegmentOf(path) } }
}

export function placeOf(store: Store, routes: Routes | undefined, path: string): Place {
  const route = matchRoute(store.types, path)
  if (!route) return (routes && routedPlace(routes, path)) ?? guessPlace(store, path)
  const type = route.type.name
  if (route.kind === 'collection') return { kind: 'collection', type }
  const owner = { type, id: route.id }
  return route.kind === 'resource'
    ? { kind: 'resource', owner }
    : { kind: route.kind, owner, name: route.field.name }
}
