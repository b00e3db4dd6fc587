// Reads a write, whatever its method and URL, as a list of operations.

import type { PreparedRequest } from '../../client/request/prepare.js'
import type { Linkage, OperationObject, ResourceIdentifier, ResourceObject } from '../../spec/document.js'
import { isObject, type JsonObject } from '../../spec/json.js'
import type { Store } from '../store/pass.js'
import { withFreeLids } from './local-ids.js'
import type { Target } from './target.js'

export type Operation =
  | { kind: 'create'; resource: ResourceObject; path: string }
  | { kind: 'update'; resource: ResourceObject }
  | { kind: 'delete'; resource: ResourceIdentifier }
  | { kind: 'link' | 'unlink' | 'relink'; resource: ResourceIdentifier; name: string; data: Linkage }

const EDITS: Record<string, 'link' | 'unlink' | undefined> = {
  POST: 'link',
  add: 'link',
  DELETE: 'unlink',
  remove: 'unlink',
}

function isResource(data: unknown): data is ResourceObject {
  return isObject(data) && typeof data.type === 'string' && data.type !== ''
}

function isNamed(data: unknown): data is ResourceObject {
  return isResource(data) && (data.id ?? data.lid) != null
}

/** A body may be any object that the caller gave. */
function toEdit(verb: string, resource: unknown, name: string, data: unknown): Operation | undefined {
  const isLinkage = data === null || [data].flat().every(isNamed)
  if (!isNamed(resource) || !isLinkage) return undefined
  return { kind: EDITS[verb] ?? 'relink', resource, name, data: data as Linkage }
}

function fromAtomic({ types }: Store, step: OperationObject | undefined): Operation | undefined {
  const { op = '', ref, data } = step ?? {}
  if (ref?.relationship !== undefined) return toEdit(op, ref, ref.relationship, data)
  if (op === 'remove') return isNamed(ref) ? { kind: 'delete', resource: ref } : undefined
  if (op === 'update') return isNamed(data) ? { kind: 'update', resource: data } : undefined
  if (!isResource(data)) return undefined
  return { kind: 'create', resource: data, path: types.get(data.type)?.path ?? data.type }
}

function fromResource(method: string, { path, place }: Target, resource: unknown): Operation | undefined {
  if (method === 'PATCH' || method === 'PUT')
    return isNamed(resource) ? { kind: 'update', resource } : undefined
  if (method !== 'POST' || !isResource(resource)) return undefined
  // Outside a collection, a resource with an id is the argument of an action.
  return resource.id == null || place.kind === 'collection' ? { kind: 'create', resource, path } : undefined
}

function readOperations(
  store: Store,
  method: string,
  document: JsonObject,
  target: Target,
): (Operation | undefined)[] {
  const { place } = target
  const { data, included = [], 'atomic:operations': steps } = document
  if (Array.isArray(steps)) return steps.map((step) => fromAtomic(store, step))
  if (place.kind === 'relationship') return [toEdit(method, place.owner, place.name, data)]
  if (method === 'DELETE' && place.kind === 'resource') return [{ kind: 'delete', resource: place.owner }]
  const sentAlong = [included].flat().map((each) => {
    const resource = each as ResourceObject | undefined
    return fromAtomic(store, { op: resource?.id == null ? 'add' : 'update', data: resource ?? null })
  })
  return [...sentAlong, ...[data].flat().map((resource) => fromResource(method, target, resource))]
}

/** There are none unless they are all that the write does. A new resource gets a `lid` that starts with `prefix`. */
export function operationsOf(
  store: Store,
  request: PreparedRequest,
  target: Target,
  prefix: string,
): Operation[] {
  const document = withFreeLids(store.table, request.document ?? {}, prefix) as JsonObject
  const operations = readOperations(store, request.method, document, target)
  if (!operations.every((operation) => operation !== undefined)) return []
  const { place } = target
  const links: Operation[] = []
  for (const [index, operation] of operations.entries()) {
    if (operation.kind !== 'create') continue
    const { type, id, lid = `${prefix}${index}` } = operation.resource
    if (id == null) operation.resource = { ...operation.resource, lid }
    // What is created at a related URL joins that relationship.
    if (place.kind === 'related')
      links.push({ kind: 'link', resource: place.owner, name: place.name, data: { type, lid } })
  }
  return [...operations, ...links]
}
