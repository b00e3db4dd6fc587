// Reads a write, whatever its method and URL, as a list of operations.

import type {
  JsonApiDocument,
  Linkage,
  OperationObject,
  ResourceIdentifier,
  ResourceObject,
} from '../../spec/document.js'
import { isObject } from '../../spec/json.js'
import type { Store } from '../store/pass.js'
import type { Place } from './place.js'

export type Operation =
  | { kind: 'create'; resource: ResourceObject; path: string }
  | { kind: 'update'; resource: ResourceObject }
  | { kind: 'delete'; resource: ResourceIdentifier }
  | { kind: 'link' | 'unlink' | 'relink'; resource: ResourceIdentifier; name: string; data: Linkage }

export interface WriteRequest {
  method: string
  path: string
  place: Place
  document: JsonApiDocument | undefined
}

export interface Write {
  operations: Operation[]
  /** Whether the operations are all that it does. An action at a route of the server's own may do anything. */
  isExplained: boolean
}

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
function isLinkage(data: unknown): data is Linkage {
  return data === null || (Array.isArray(data) ? data.every(isNamed) : isNamed(data))
}

function fromAtomic({ types }: Store, step: OperationObject | undefined): Operation | undefined {
  const { op = '', ref, data } = step ?? {}
  if (ref?.relationship !== undefined) {
    const { relationship: name, ...resource } = ref
    return isNamed(resource) && isLinkage(data)
      ? { kind: EDITS[op] ?? 'relink', resource, name, data }
      : undefined
  }
  if (op === 'remove') return isNamed(ref) ? { kind: 'delete', resource: ref } : undefined
  if (op === 'update') return isNamed(data) ? { kind: 'update', resource: data } : undefined
  if (!isResource(data)) return undefined
  return { kind: 'create', resource: data, path: types.get(data.type)?.path ?? data.type }
}

function fromResource({ method, path, place }: WriteRequest, resource: unknown): Operation | undefined {
  if (method === 'PATCH' || method === 'PUT')
    return isNamed(resource) ? { kind: 'update', resource } : undefined
  if (method !== 'POST' || !isResource(resource)) return undefined
  // Outside a collection, a resource with an id is the argument of an action.
  return resource.id == null || place.kind === 'collection' ? { kind: 'create', resource, path } : undefined
}

function operationsOf(store: Store, request: WriteRequest): (Operation | undefined)[] {
  const { method, place, document } = request
  const steps = document?.['atomic:operations']
  if (Array.isArray(steps)) return steps.map((step) => fromAtomic(store, step))
  const data = document?.data
  if (place.kind === 'relationship') {
    const { owner: resource, name } = place
    return [isLinkage(data) ? { kind: EDITS[method] ?? 'relink', resource, name, data } : undefined]
  }
  if (method === 'DELETE' && place.kind === 'resource') return [{ kind: 'delete', resource: place.owner }]
  return [data].flat().map((resource) => fromResource(request, resource))
}

/** A new resource that has no name gets a `lid` that starts with `prefix`, to show under until it has an id. */
export function toWrite(store: Store, request: WriteRequest, prefix: string): Write {
  const operations = operationsOf(store, request)
  if (!operations.every((operation) => operation !== undefined)) return { operations: [], isExplained: false }
  for (const [index, operation] of operations.entries()) {
    if (!isNamed(operation.resource))
      operation.resource = { ...(operation.resource as ResourceObject), lid: `${prefix}${index}` }
  }
  return { operations, isExplained: true }
}
