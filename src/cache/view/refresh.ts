// Brings a node up to date, and keeps its value wherever nothing that it shows has changed.

import { toBareModel } from '../../codec/read/graph.js'
import type { JsonObject } from '../../spec/json.js'
import { EXISTENCE, isKnown, LIST } from '../store/entry.js'
import { DATA } from '../store/lists.js'
import { PENDING, type Store } from '../store/pass.js'
import { isSameValue } from '../store/wire-value.js'
import { buildModel, hasSameItems, withNewParts } from './model.js'
import { type Node, nodeOf, setChildren } from './node.js'
import { shows } from './shape.js'
import { toResource } from './to-resource.js'

/** A list shows its members in its own shape. */
function childrenOf({ entry, shape, state }: Node): Node['children'] {
  const { type } = entry.identifier
  const children: Node['children'] = new Map()
  for (const [name, below] of type === LIST ? new Map([[DATA, shape]]) : shape.include) {
    const relation = shows(shape, type, name) ? state.relations.get(name) : undefined
    const nodes = relation?.members.map((member) => nodeOf(member, below))
    if (nodes) children.set(name, nodes)
  }
  return children
}

export function hasOwnFields({ types }: Store, { entry, shape, state }: Node): boolean {
  const { type } = entry.identifier
  if (!state.asked || state.asked === 'all') return !!state.asked
  const declared = types.get(type)?.attributes.filter(({ writeOnly }) => !writeOnly)
  const wanted = shape.fields.get(type) ?? declared?.map(({ name }) => name)
  return !!wanted && [...wanted].every((name) => name === EXISTENCE || isKnown(state, name))
}

/** Whether the linkage of each included relationship is held whole. In a polymorphic path a type may lack one. */
function hasLinkage({ types }: Store, { entry, shape, state }: Node): boolean {
  const { type } = entry.identifier
  for (const name of type === LIST ? [] : shape.include.keys()) {
    const relation = state.relations.get(name)
    const isWanted = shows(shape, type, name) && types.get(type)?.byName.has(name) !== false
    if (isWanted && (relation?.data === undefined || relation.isPage)) return false
  }
  return true
}

/** Refreshes the children, and sums up what is known of the whole tree. */
function gatherParts(store: Store, node: Node): unknown[] {
  const { entry, shape, state } = node
  const parts: unknown[] = []
  node.isComplete = hasOwnFields(store, node) && hasLinkage(store, node)
  node.uncertainAt = 0
  for (const [name, since] of state.doubts ?? []) {
    const isShown = name === EXISTENCE || shows(shape, entry.identifier.type, name)
    if (isShown) node.uncertainAt = Math.max(node.uncertainAt, since)
  }
  for (const [name, children] of node.children) {
    const changedAt = state.relations.get(name)?.changedAt ?? 0
    for (const child of children) {
      parts.push(refresh(store, child).value)
      const missedAt = child.isComplete || changedAt === PENDING ? 0 : changedAt
      node.uncertainAt = Math.max(node.uncertainAt, child.uncertainAt, missedAt)
      node.isComplete &&= child.isComplete
    }
  }
  return parts
}

function listValue({ state, value }: Node, parts: unknown[]): unknown {
  if (!Array.isArray(state.relations.get(DATA)?.data)) return parts[0] ?? null
  return hasSameItems(value, parts) ? value : parts
}

/** Gives a node the model of its state. Where only its linkage is known, that is a bare identifier. */
function remakeModel(store: Store, node: Node, parts: unknown[]): void {
  const isLoaded = hasOwnFields(store, node) || Object.keys(node.state.attributes).length > 0
  const resource = isLoaded ? toResource(node) : undefined
  if (node.value && isSameValue(node.resource, resource) && hasSameItems(node.parts, parts)) return
  node.value = resource ? buildModel(node, resource) : toBareModel({ ...node.entry.identifier })
  node.resource = resource
}

export function refresh(store: Store, node: Node): Node {
  if (!node.isDirty) return node
  const hasNewState = node.state !== node.entry.state
  node.state = node.entry.state
  if (hasNewState) setChildren(node, childrenOf(node))
  const parts = gatherParts(store, node)
  if (node.entry.identifier.type === LIST) node.value = listValue(node, parts)
  else {
    const relinked =
      hasNewState || !node.resource ? undefined : withNewParts(node.value as JsonObject, node.parts, parts)
    if (relinked) node.value = relinked
    else remakeModel(store, node, parts)
  }
  node.parts = parts
  node.isDirty = false
  return node
}
