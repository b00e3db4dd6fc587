// What a source is given and gives back: the contract between the server and whatever holds the data.

import type { Identifier, Model } from '../codec/model/model.js'
import type { FilterNode } from '../filter/tree.js'
import { brand } from '../spec/brand.js'
import type { Meta } from '../spec/document.js'

type Awaitable<T> = T | Promise<T>

/** The member of a resource, or of an identifier in its linkage, that holds its `meta`. No field can have this name. */
export const META = '@meta'

export function withMeta<Fields extends object>(model: Fields, meta: Meta | undefined): Fields {
  return meta ? { ...model, [META]: meta } : model
}

/** An identifier in a relationship. */
export interface LinkedIdentifier extends Identifier {
  '@meta'?: Meta
}

/** For each relationship whose linkage will be read, the longest list that is of use. A longer one may be left out. */
export type LinkageLimits = Readonly<Record<string, number>>

export interface SortKey {
  /** The to-one relationships that lead to the field, then the field or `id`. */
  path: readonly string[]
  descending: boolean
}

/** What a source is asked to find, in the models' names and values. */
export interface SourceQuery {
  /** Includes, related routes and visibility rules are all asked for through this. */
  filter?: FilterNode | undefined
  /** Nulls sort as the largest value. Ties, and an empty sort, need a stable order of the source's own. */
  sort: readonly SortKey[]
  /** Absent where every match is wanted. `seek` is a cursor's condition: it narrows the rows, not the total. */
  page?: { offset: number; limit: number; seek?: FilterNode | undefined; isCursor?: boolean } | undefined
  /** The only attributes that will be read, where the request narrowed them. */
  attributes?: readonly string[] | undefined
  /** Where it is absent, all linkage is wanted whole. */
  linkage?: LinkageLimits | undefined
  /** Whether a write rests on what is found, which should then stay as it is until the transaction ends. */
  forUpdate?: boolean | undefined
  /** The request's parameters that are the application's own. */
  params: Readonly<Record<string, string | string[]>>
}

/** What every call to a source is given. */
export interface SourceCall<Context = unknown> {
  context: Context
  request: Request
  /** The handle of the open transaction, during a write. */
  transaction: unknown
}

/** The resources that match, and how many there are before paging. Without `total` there is no `last` link. */
export interface Found<Resource> {
  data: readonly Resource[]
  total?: number | undefined
  meta?: Meta | undefined
}

/** An answer with a status or meta of its own. Make one with `answer`. */
export class Answer<Resource = never> {
  constructor(readonly details: AnswerDetails<Resource>) {}
}

brand(Answer, 'Answer')

export interface AnswerDetails<Resource> {
  /** Default: 201 for a create, 200 with data or meta, else 204. */
  status?: 200 | 201 | 202 | 204 | undefined
  data?: Resource | undefined
  meta?: Meta | undefined
  /** With a 202, where the client can ask for progress. It is sent as `Content-Location`. */
  location?: string | undefined
  headers?: Readonly<Record<string, string>> | undefined
}

/**
 * What a source returns to choose the status, or to add meta or headers.
 *
 * @example create: () => answer({ status: 202, location: '/jobs/1' })
 */
export function answer<Resource = never>(details: AnswerDetails<Resource>): Answer<Resource> {
  return new Answer(details)
}

// biome-ignore lint/suspicious/noConfusingVoidType: a write with nothing to say may return nothing
type Written<Resource> = Awaitable<Resource | Answer<Resource> | undefined | void>

/** What a create or an update is given besides the fields. */
interface WriteDetails {
  /** The resource's `meta`, if the request has one. */
  meta?: Meta | undefined
  /** The linkage that the reply will show. */
  linkage?: LinkageLimits | undefined
}

/** An edit of one relationship. */
export interface RelationshipEdit<Value> {
  id: string
  /** In the model's name. */
  relationship: string
  value: Value
}

/** Where the resources of one type come from. A route whose method is missing is refused. */
export interface Source<Resource = Model, Changes = Partial<Model>, Context = unknown, Created = Changes> {
  /** Without it, `findMany` is asked for the id. */
  findOne?(
    call: SourceCall<Context> & { id: string; query: SourceQuery },
  ): Awaitable<Resource | Answer<Resource> | null | undefined>
  /** Must apply the whole query; `applyQuery` does so for a list in memory. */
  findMany?(
    call: SourceCall<Context> & { query: SourceQuery },
  ): Awaitable<Found<Resource> | readonly Resource[]>
  /** `model` is validated and has its defaults. It has an `id` only if the client made one. */
  create?(call: SourceCall<Context> & WriteDetails & { model: Created }): Written<Resource>
  update?(call: SourceCall<Context> & WriteDetails & { id: string; changes: Changes }): Written<Resource>
  delete?(call: SourceCall<Context> & { id: string }): Written<never>
  setRelationship?(
    call: SourceCall<Context> & RelationshipEdit<Identifier | Identifier[] | null>,
  ): Written<never>
  addToRelationship?(call: SourceCall<Context> & RelationshipEdit<Identifier[]>): Written<never>
  removeFromRelationship?(call: SourceCall<Context> & RelationshipEdit<Identifier[]>): Written<never>
}

/** Runs `work` all or nothing. The handle given to `work` reaches each source as `transaction`. It may run `work` again. */
export type Transaction<Context = unknown> = <T>(
  work: (handle: unknown) => Promise<T>,
  context: Context,
  request?: Request,
) => Promise<T>

/** The sources of a store carry its transaction under this key, so that `sources` is all that a server needs. */
export const TRANSACTION = Symbol.for('jsonapi-kit.transaction')

/**
 * Under this key a resource has, by attribute, the source's own text for sort values that its model rounds, such as
 * times with microseconds. A cursor gives each back as `exact` on the conditions of `seek`.
 */
export const EXACT_VALUES = Symbol.for('jsonapi-kit.exact-values')
