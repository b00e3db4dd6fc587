// Every read of a source goes through this file, which is how one rule hides a resource from every route.

import type { Identifier } from '../../codec/model/model.js'
import { allOf, conditionsOf } from '../../filter/conditions.js'
import type { FilterNode } from '../../filter/tree.js'
import type { ResourceType } from '../../schema/definition/resource-type.js'
import { getOwn, type JsonObject } from '../../spec/json.js'
import { type Entry, type Handling, toEntry } from '../handling.js'
import { notFound, quote } from '../http-error.js'
import { Answer, type AnswerDetails, type Found, type LinkageLimits, type SourceQuery } from '../source.js'
import { toPredicate } from '../store/apply-query.js'

/** Whether a rule can be checked on a resource alone, without loading others. */
function isLocal(rule: FilterNode): boolean {
  return conditionsOf(rule).every(({ path }) => path.length === 1 || (path.length === 2 && path[1] === 'id'))
}

/** How much of each relationship's linkage will be read. */
function linkageLimits(handling: Handling, type: ResourceType, rule: FilterNode | undefined): LinkageLimits {
  const asked = getOwn(handling.query.fields, type.name)
  const tested = conditionsOf(rule).map(({ path }) => path[0])
  const limits: Record<string, number> = {}
  for (const field of type.relationships) {
    const isSent = !handling.isChecking && (asked?.includes(field.key) ?? true)
    const isSentWhole = isSent && (asked || field.requiresLinkage || !type.hasPath)
    if (isSentWhole || handling.needsWhole(field) || tested.includes(field.key)) limits[field.key] = Infinity
    else if (isSent) limits[field.key] = handling.limits.maxLinkage
  }
  return limits
}

export function toSourceQuery(
  handling: Handling,
  type: ResourceType,
  query: Partial<SourceQuery>,
  rule: FilterNode | undefined,
): SourceQuery {
  const { sort = [], page } = query
  const asked = getOwn(handling.query.fields, type.name)
  const needed = asked && [...asked, ...[...sort, ...conditionsOf(rule)].map(({ path }) => path[0])]
  return {
    filter: allOf([query.filter, rule]),
    sort,
    page,
    attributes: needed && type.attributes.map(({ key }) => key).filter((key) => needed.includes(key)),
    linkage: linkageLimits(handling, type, rule),
    ...(handling.isChecking && { forUpdate: true }),
    params: handling.query.params ?? {},
  }
}

export function canFind(handling: Handling, type: string): boolean {
  const { findOne, findMany } = handling.sourceOf(type)
  return !!(findOne ?? findMany)
}

/** Asks a source for the visible resources that match. */
export async function findMany(
  handling: Handling,
  type: ResourceType,
  query: Partial<SourceQuery>,
): Promise<Found<Entry>> {
  const rule = await handling.ruleOf(type.name)
  const result = await handling
    .sourceOf(type.name)
    .findMany?.({ ...handling.call, query: toSourceQuery(handling, type, query, rule) })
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
async function findOne(handling: Handling, type: ResourceType, id: string): Promise<AnswerDetails<Entry>> {
  const source = handling.sourceOf(type.name)
  const rule = await handling.ruleOf(type.name)
  if (!source.findOne || (rule && !isLocal(rule))) {
    const { data } = await findMany(handling, type, { filter: { op: 'eq', path: ['id'], value: id } })
    return { data: data.find((entry) => entry.id === id) }
  }
  const result = await source.findOne({
    ...handling.call,
    id,
    query: toSourceQuery(handling, type, {}, rule),
  })
  const details = result instanceof Answer ? result.details : { data: result }
  if (!details.data || (rule && !toPredicate(rule)(details.data))) return {}
  return { ...details, data: toEntry(type, details.data) }
}

/** Finds the resource that a URL names. One that is hidden gets the same 404 as one that is missing. */
export async function requireOne(
  handling: Handling,
  type: ResourceType,
  id: string,
): Promise<AnswerDetails<Entry> & { data: Entry }> {
  const found = await findOne(handling, type, id)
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
  handling: Handling,
  identifiers: Iterable<Identifier>,
  loaded: Loaded = new Map(),
): Promise<Loaded> {
  const wanted = new Map<string, Set<string>>()
  for (const { type, id } of identifiers) {
    if (!loaded.get(type)?.has(id)) wanted.set(type, (wanted.get(type) ?? new Set<string>()).add(id))
  }
  for (const [name, ids] of wanted) {
    const type = handling.types.get(name)
    const entries = ofType(loaded, name)
    for (const id of ids) entries.set(id, undefined)
    if (!type) continue
    if (handling.sourceOf(name).findMany) {
      const { data } = await findMany(handling, type, {
        filter: { op: 'oneOf', path: ['id'], value: [...ids] },
      })
      for (const entry of data) if (ids.has(entry.id)) entries.set(entry.id, entry)
    } else if (canFind(handling, name)) {
      for (const id of ids) entries.set(id, (await findOne(handling, type, id)).data)
    }
  }
  return loaded
}

/** Those of these resources that exist and are visible, in the same order. */
export async function loadEntries(handling: Handling, identifiers: readonly Identifier[]): Promise<Entry[]> {
  const loaded = await loadAll(handling, identifiers)
  return identifiers.flatMap(({ type, id }) => loaded.get(type)?.get(id) ?? [])
}

/** Those of these resources that a rule hides, or that do not exist and so must look the same. */
export async function hiddenAmong<Member extends Identifier>(
  handling: Handling,
  members: readonly Member[],
): Promise<Member[]> {
  const guarded: Member[] = []
  for (const member of members) if (await handling.ruleOf(member.type)) guarded.push(member)
  const loaded = await loadAll(handling, guarded)
  return guarded.filter(({ type, id }) => !loaded.get(type)?.get(id))
}
