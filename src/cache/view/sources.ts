// What a watch follows for one resource, for the reply to a read, and for any other success.

import type { Success } from '../../client/response/response.js'
import type { IncludeTree } from '../../codec/include-tree.js'
import { originOf } from '../../codec/model/origin.js'
import { toBareModel } from '../../codec/read/graph.js'
import type { ResourceIdentifier, ResourceObject } from '../../spec/document.js'
import { applyNow, type Context, publish } from '../context.js'
import { type Receipt, receiptOf } from '../exchange/receipt.js'
import { hasId } from '../exchange/reply.js'
import type { Target } from '../exchange/target.js'
import { EXISTENCE, identifiersIn, LIST, type Moment } from '../store/entry.js'
import { DATA } from '../store/lists.js'
import { merge } from '../store/merge.js'
import type { Store } from '../store/pass.js'
import { findEntry } from '../store/table.js'
import { hasSameItems, isSameValue } from '../store/wire-value.js'
import { dependenciesOf, hasChangedSince } from './membership.js'
import type { Node } from './node.js'
import { type Shape, toShape } from './shape.js'
import { surveyModels } from './survey.js'
import type { Source } from './watch.js'

function isDeleted({ state }: Node): boolean {
  return state.deletedAt !== undefined
}

/** Once it has been whole, a resource stays on view while a part of it is missing. */
export function resourceSource(identifier: ResourceIdentifier, shape: Shape): Source {
  let isShown = false
  return {
    roots: [{ identifier, shape }],
    valueOf(nodes): unknown {
      const node = nodes[0]
      isShown = !!node?.resource && (isShown || node.isComplete)
      return isShown ? node?.value : undefined
    },
    isStale: (nodes) => nodes.some((node) => !isDeleted(node) && (!node.isComplete || node.uncertainAt > 0)),
  }
}

/** What has been dropped stays on view as it last was. What has been cleared does not. */
function keepingLast(
  context: Context,
  success: Success<unknown>,
  from: Moment,
  read: Source['valueOf'],
): Source['valueOf'] {
  let last = success.data
  return (nodes) => {
    let value = last
    if (nodes.every((node) => node.state.asked || isDeleted(node))) value = read(nodes)
    else if (from < context.clearedAt) value = Array.isArray(last) ? [] : undefined
    if (!hasSameItems(last, value)) last = value
    return last
  }
}

/** A relationship's URL gives identifiers, whatever is held of them. */
function linkageReader(): Source['valueOf'] {
  let last: unknown
  return ([list]) => {
    const linkage = list?.state.relations.get(DATA)?.data
    const identifiers = identifiersIn(linkage).map((identifier) => toBareModel({ ...identifier }))
    const value = Array.isArray(linkage) ? identifiers : (identifiers[0] ?? null)
    if (!isSameValue(last, value)) last = value
    return last
  }
}

/** When the resource that a related URL starts from was deleted, or may have been. */
function ownerLostAt({ table }: Store, { place }: Target): Moment {
  const state = 'name' in place ? findEntry(table, place.owner)?.state : undefined
  return state?.deletedAt ?? state?.doubts?.get(EXISTENCE) ?? 0
}

function listSource(
  context: Context,
  success: Success<unknown>,
  receipt: Receipt,
  include: IncludeTree,
): Source {
  const { store } = context
  const { target, from, naming } = receipt
  const dependencies = dependenciesOf(store, receipt)
  const isRelated = target.place.kind === 'related'
  function readData(nodes: readonly Node[]): unknown {
    // Only a relationship is empty with `null`. Any other resource has been deleted.
    return nodes[0]?.value ?? (isRelated || success.data === null ? null : undefined)
  }
  const isStale = ({ state, uncertainAt }: Node): boolean => {
    const readAt = state.attributes.readAt as Moment
    const doubtedAt = Math.max(uncertainAt, ownerLostAt(store, target))
    return !state.asked || doubtedAt > readAt || hasChangedSince(store, dependencies, readAt)
  }
  const shape = toShape(target.query.include ?? include, target.query.fields, naming)
  return {
    roots: [{ identifier: { type: LIST, id: target.key }, shape }],
    valueOf: keepingLast(context, success, from, target.isLinkage ? linkageReader() : readData),
    isStale: (nodes) => nodes.some(isStale),
  }
}

/** The age of resources that came another way is not known, so they only fill gaps. */
function adopt(context: Context, all: readonly ResourceObject[]): void {
  const resources = all.filter((resource) => {
    const state = findEntry(context.store.table, resource)?.state
    return hasId(resource) && !state?.asked && state?.deletedAt === undefined
  })
  if (resources.length === 0) return
  applyNow(context, (pass) => merge(pass, { resources, isSent: false, askedOf: () => 'all' }))
  publish(context)
}

/** The result of a write, of `atomic` or of `load`: these very resources, in their places. */
function fixedSource(context: Context, success: Success<unknown>, shape: Shape, from: Moment): Source {
  const origins = [success.data].flat().map(originOf)
  const items = origins.map((origin) => origin?.resource)
  // The results of `atomic` are told apart by their positions, so there a deleted one leaves a gap.
  const gap = origins.some((origin) => origin?.reading.at) ? [undefined] : []
  const since = context.timeline.clock
  function readData(nodes: readonly Node[]): unknown {
    const remaining = [...nodes].reverse()
    const values = items.flatMap((item) => {
      const node = hasId(item) ? remaining.pop() : undefined
      return node && isDeleted(node) ? gap : [node?.value]
    })
    return Array.isArray(success.data) ? values : values[0]
  }
  return {
    roots: items.filter(hasId).map((identifier) => ({ identifier, shape })),
    valueOf: keepingLast(context, success, from, readData),
    isStale: (nodes) =>
      nodes.some((node) => !isDeleted(node) && (!node.state.asked || node.uncertainAt > since)),
  }
}

export function successSource(context: Context, success: Success<unknown>): Source {
  const receipt = receiptOf(context.store, success)
  const query = receipt?.target.query
  const { include, resources } = surveyModels(query?.include ? [] : success.data)
  if (receipt && !receipt.isWrite) return listSource(context, success, receipt, include)
  if (!receipt) adopt(context, resources)
  const naming = receipt?.naming ?? context.naming
  const shape = toShape(query?.include ?? include, query?.fields ?? new Map(), naming)
  return fixedSource(context, success, shape, receipt?.from ?? context.timeline.clock)
}
