// What the cache holds of one resource. A state is never edited, only replaced, so that a change can be undone.

import type { Linkage, Links, Meta, ResourceIdentifier } from '../../spec/document.js'
import type { JsonObject } from '../../spec/json.js'
import type { Node } from '../view/node.js'

/** A reading of the cache's clock, which ticks when a request begins and when a write ends. */
export type Moment = number

/** The type of the entries that stand for what a URL answered. No resource can have it. */
export const LIST = ''

/** Stands for the whole resource among its doubted fields. */
export const EXISTENCE = 'id'

export interface Entry {
  identifier: ResourceIdentifier
  state: State
  /** The relationships that point here. */
  referrers: Set<Relation> | undefined
  /** When the latest request that touched this entry began. */
  touchedAt: Moment
  /** The same, of writes alone. */
  writtenAt: Moment
  /** The time, in milliseconds, at which it last arrived. */
  arrivedAt: number
  /** The trees that were made of it, by the key of their shape. */
  nodes: Map<string, Node> | undefined
}

/** One relationship of one resource, under its wire name. */
export interface Relation {
  owner: Entry
  name: string
  /** Absent where only links are known. */
  data: Linkage | undefined
  /** The entry of each identifier in `data`. */
  members: readonly Entry[]
  isPage: boolean
  links: Links | undefined
  meta: Meta | undefined
  changedAt: Moment
}

/** Protects a written field from the requests that began while the write was in flight. */
export interface Guard {
  from: Moment
  until: Moment
  /** A reply that shows one of these values was served before the write. */
  replaced: readonly unknown[]
}

/** The fields that the server was asked for. One of them that is not held has no value. */
export type Asked = 'all' | ReadonlySet<string>

export interface State {
  /** Absent where nothing is known of the resource. */
  asked: Asked | undefined
  attributes: JsonObject
  relations: ReadonlyMap<string, Relation>
  links: Links | undefined
  meta: Meta | undefined
  /** Makes its links independent of the reply that they came in. */
  resolveLinks: ((links: Links) => Links) | undefined
  /** When its deletion was confirmed. */
  deletedAt: Moment | undefined
  /** Of a `lid`, the entry that it turned into. */
  successor: Entry | undefined
  guards: ReadonlyMap<string, Guard> | undefined
  /** The fields that may have another value on the server, and since when. */
  doubts: ReadonlyMap<string, Moment> | undefined
}

export const UNKNOWN: State = {
  asked: undefined,
  attributes: {},
  relations: new Map(),
  links: undefined,
  meta: undefined,
  resolveLinks: undefined,
  deletedAt: undefined,
  successor: undefined,
  guards: undefined,
  doubts: undefined,
}

/** Whether a field is held, or is known to have no value. */
export function isKnown({ asked, attributes, relations }: State, name: string): boolean {
  return asked === 'all' || !!asked?.has(name) || Object.hasOwn(attributes, name) || relations.has(name)
}

/** The identifiers of any linkage, as a list. */
export function identifiersIn(linkage: Linkage | undefined): readonly ResourceIdentifier[] {
  if (Array.isArray(linkage)) return linkage
  return linkage ? [linkage] : []
}

export function without(entries: readonly Entry[], others: readonly Entry[]): Entry[] {
  // A set costs more than it saves for the few members that most relationships have.
  if (others.length < 10) return entries.filter((entry) => !others.includes(entry))
  const unwanted = new Set(others)
  return entries.filter((entry) => !unwanted.has(entry))
}
