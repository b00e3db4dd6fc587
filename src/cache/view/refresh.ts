// Brings a node up to date, and keeps its value wherever nothing that it shows has changed.

import { toBareModel } from '../../codec/read/graph.js'
import type { ResourceObject } from '../../spec/document.js'
import type { JsonObject } from '../../spec/json.js'
import { EXISTENCE, isKnown, LIST, type Moment } from '../store/entry.js'
import { DATA } from '../store/lists.js'
import { PENDING, type Store } from '../store/pass.js'
import { hasSameItems, isSameValue } from '../store/wire-value.js'
import { buildModel, withBranches } from './model.js'
import { type Branch, type Node, nodeOf, setBranches } from './node.js'
import { shows } from './shape.js'
import { toResource } from './to-resource.js'

/** A list shows its members in its own shape. */
function branchesOf({ entry, shape, state, branches: last }: Node): Branch[] {
  const { type } = entry.identifier
  return [...(type === LIST ? new Map([[DATA, shape]]) : shape.include)].flatMap(([name, below]) => {
    const relation = state.relations.get(name)
    if (relation?.data === undefined || !shows(shape, type, name)) return []
    const { key, values = [] } = last.find((branch) => branch.name === name) ?? {}
    const children = relation.members.map((member) => nodeOf(member, below))
    return { name, key, values, children, changedAt: relation.changedAt === PENDING ? 0 : relation.changedAt }
  })
}

function hasOwnFields({ types }: Store, { entry, shape, state }: Node): boolean {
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

/** The latest moment at which a field on view came into doubt. */
function doubtedAt({ entry, shape, state }: Node): Moment {
  const shown = [...(state.doubts ?? [])].filter(
    ([name]) => name === EXISTENCE || shows(shape, entry.identifier.type, name),
  )
  return Math.max(0, ...shown.map(([, since]) => since))
}

/** Refreshes the children, sums up what is known of the whole tree, and gives the branches whose values changed. */
function refreshBranches(store: Store, node: Node): Branch[] {
  node.isComplete = node.hasAllFields
  node.uncertainAt = node.state.doubts ? doubtedAt(node) : 0
  return node.branches.filter((branch) => {
    const values = branch.children.map((child) => {
      refresh(store, child)
      node.uncertainAt = Math.max(
        node.uncertainAt,
        child.uncertainAt,
        child.isComplete ? 0 : branch.changedAt,
      )
      node.isComplete &&= child.isComplete
      return child.value
    })
    const isChanged = !hasSameItems(branch.values, values)
    if (isChanged) branch.values = values
    return isChanged
  })
}

function listValue({ state, branches: [branch] }: Node): unknown {
  return Array.isArray(state.relations.get(DATA)?.data) ? branch?.values : (branch?.values[0] ?? null)
}

function shownResource({ entry, shape }: Node): ResourceObject {
  return toResource(entry, shape.fields.get(entry.identifier.type))
}

/** Gives a node the model of its state. Where only its linkage is known, that is a bare identifier. */
function remakeModel(store: Store, node: Node, changed: readonly Branch[]): void {
  const isLoaded = hasOwnFields(store, node) || Object.keys(node.state.attributes).length > 0
  const resource = isLoaded ? shownResource(node) : undefined
  if (node.value && (changed.length === 0 || !resource) && isSameValue(node.resource, resource)) return
  node.value = resource ? buildModel(node, resource) : toBareModel({ ...node.entry.identifier })
  node.resource = resource
}

export function refresh(store: Store, node: Node): Node {
  if (!node.isDirty) return node
  const hasNewState = node.state !== node.entry.state
  if (hasNewState) {
    node.state = node.entry.state
    setBranches(node, branchesOf(node))
    node.hasAllFields = hasOwnFields(store, node) && hasLinkage(store, node)
  }
  const changed = refreshBranches(store, node)
  if (node.entry.identifier.type === LIST) node.value = listValue(node)
  else if (hasNewState || !node.resource) remakeModel(store, node, changed)
  else if (changed.length > 0) {
    node.value = withBranches(node.value as JsonObject, changed) ?? buildModel(node, shownResource(node))
  }
  node.isDirty = false
  return node
}
