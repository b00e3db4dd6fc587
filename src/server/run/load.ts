// Every read of a source goes through this file, which is how one rule hides a resource from every route.

import type { Identifier } from '../../codec/model/model.js'
import { allOf, conditionsOf } from '../../filter/conditions.js'
import type { FilterNode } from '../../filter/tree.js'
import type { ResourceType } from '../../schema/definition/resource-type.js'
import { getOwn, type JsonObject } from '../../spec/json.js'
import { type Entry, type Exchange, toEntry } from '../exchange.js'
import { notFound, quote } from '../http-error.js'
import { Answer, type AnswerDetails, type Found, type LinkageLimits, type SourceQuery } from '../source.js'
import { toPredicate } from '../store/apply-query.js'

/** Whether a rule can be checked on a resource alone, without loading others. */
function isLocal(rule: FilterNode): boolean {
  return conditionsOf(rule).every(({ path }) => path.length === 1 || (path.length === 2 && path[1] === 'id'))
}

/** How much of each relationship's linkage will be read. */
function linkageLimits(exchange: Exchange, type: ResourceType, rule: FilterNode | undefined): LinkageLimits {
  const asked = getOwn(exchange.query.fields, type.name)
  const tested = conditionsOf(rule).map(({ path }) => path[0])
  const limits: Record<string, number> = {}
  for (const field of type.relationships) {
    const isSent = !exchange.isChecking && (asked?.includes(field.key) ?? true)
    const isSentWhole = isSent && (asked || field.requiresLinkage || !type.hasPath)
    if (isSentWhole || exchange.needsWhole(field) || tested.includes(field.key)) limits[field.key] = Infinity
    else if (isSent) limits[field.key] = exchange.limits.maxLinkage
  }
  return limits
}

export function toSourceQuery(
  exchange: Exchange,
  type: ResourceType,
  query: Partial<SourceQuery>,
  rule: FilterNode | undefined,
): SourceQuery {
  const { sort = [], page } = query
  const asked = getOwn(exchange.query.fields, type.name)
  const needed = asked && [...asked, ...[...sort, ...conditionsOf(rule)].map(({ path }) => path[0])]
  return {
    filter: allOf([query.filter, rule]),
    sort,
    page,
    attributes: needed && type.attributes.map(({ key }) => key).filter((key) => needed.includes(key)),
    linkage: linkageLimits(exchange, type, rule),
    ...(exchange.isChecking && { forUpdate: true }),
    params: exchange.query.params ?? {},
  }
}

export function canFind(exchange: Exchange, type: string): boolean {
  const { findOne, findMany } = exchange.sourceOf(type)
  return !!(findOne ?? findMany)
}

/** Asks a source for the visible resources that match. */
export async function findMany(
  exchange: Exchange,
  type: ResourceType,
  query: Partial<SourceQuery>,
): Promise<Found<Entry>> {
  const rule = await exchange.ruleOf(type.name)
  const result = await exchange
    .sourceOf(type.name)
    .findMany?.({ ...exchange.call, query: toSourceQuery(exchange, type, query, rule) })
  const found = (Array.isArray(result) ? { data: result } : result) as Found<JsonObject> | undefined
  if (!Array.isArray(found?.data))
    throw new Error(`findMany of ${type.name} must give a list, or { data, total }`)
  if (query.page && found.data.length > query.page.limit) {
    throw new Error(
      `findMany of ${type.name} gave more than query.page.limit resources; applyQuery can page a list`,
    )
  }
  // A source that ignores its filter must still not leak what a rule hides.
  const visible = rule && isLocal(rule) ? found.data.filter(toPredicate(rule)) : found.data
  const total = visible.length === found.data.length ? found.total : undefined
  return { ...found, total, data: visible.map((resource) => toEntry(type, resource)) }
}

/** Asks a source for one resource. There is no data if it is missing or hidden. */
async function findOne(exchange: Exchange, type: ResourceType, id: string): Promise<AnswerDetails<Entry>> {
  const source = exchange.sourceOf(type.name)
  const rule = await exchange.ruleOf(type.name)
  if (!source.findOne || (rule && !isLocal(rule))) {
    const { data } = await findMany(exchange, type, { filter: { op: 'eq', path: ['id'], value: id } })
    return { data: data.find((entry) => entry.id === id) }
  }
  const result = await source.findOne({
    ...exchange.call,
    id,
    query: toSourceQuery(exchange, type, {}, rule),
  })
  const details = result instanceof Answer ? result.details : { data: result }
  if (!details.data || (rule && !toPredicate(rule)(details.data))) return {}
  return { ...details, data: toEntry(type, details.data) }
}

/** Finds the resource that a URL names. One that is hidden gets the same 404 as one that is missing. */
export async function requireOne(
  exchange: Exchange,
  type: ResourceType,
  id: string,
): Promise<AnswerDetails<Entry> & { data: Entry }> {
  const found = await findOne(exchange, type, id)
  if (!found.data) throw notFound(`There is no ${type.name} ${quote(id)}`)
  return { ...found, data: found.data }
}

/** The resources that were looked for, by type and id. One that is missing or hidden is `undefined`. */
export type Loaded = Map<string, Map<string, Entry | undefined>>

export function ofType(loaded: Loaded, type: string): Map<string, Entry | undefined> {
  const entries = loaded.get(type) ?? new Map()
  loaded.set(type, entries)
  return entries
}

export function toLoaded(entries: readonly Entry[]): Loaded {
  const loaded: Loaded = new Map()
  for (const entry of entries) ofType(loaded, entry.type.name).set(entry.id, entry)
  return loaded
}

/** Loads those of these resources that are not loaded yet, with one call for each type. */
export async function loadAll(
  exchange: Exchange,
  identifiers: Iterable<Identifier>,
  loaded: Loaded = new Map(),
): Promise<Loaded> {
  const wanted = new Map<string, Set<string>>()
  for (const { type, id } of identifiers) {
    if (!loaded.get(type)?.has(id)) wanted.set(type, (wanted.get(type) ?? new Set<string>()).add(id))
  }
  for (const [name, ids] of wanted) {
    const type = exchange.types.get(name)
    const entries = ofType(loaded, name)
    for (const id of ids) entries.set(id, undefined)
    if (!type) continue
    if (exchange.sourceOf(name).findMany) {
      const { data } = await findMany(exchange, type, {
        filter: { op: 'oneOf', path: ['id'], value: [...ids] },
      })
      for (const entry of data) if (ids.has(entry.id)) entries.set(entry.id, entry)
    } else if (canFind(exchange, name)) {
      for (const id of ids) entries.set(id, (await findOne(exchange, type, id)).data)
    }
  }
  return loaded
}

/** Those of these resources that exist and are visible, in the same order. */
export async function loadEntries(exchange: Exchange, identifiers: readonly Identifier[]): Promise<Entry[]> {
  const loaded = await loadAll(exchange, identifiers)
  return identifiers.flatMap(({ type, id }) => loaded.get(type)?.get(id) ?? [])
}

/** Those of these resources that a rule hides, or that do not exist and so must look the same. */
export async function hiddenAmong<Member extends Identifier>(
  exchange: Exchange,
  members: readonly Member[],
): Promise<Member[]> {
  const guarded: Member[] = []
  for (const member of members) if (await exchange.ruleOf(member.type)) guarded.push(member)
  const loaded = await loadAll(exchange, guarded)
  return guarded.filter(({ type, id }) => !loaded.get(type)?.get(id))
}
