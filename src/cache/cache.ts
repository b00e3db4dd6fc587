// What `createCache` takes and gives.

import type { ExchangeObserver } from '../client/observer.js'
import type { JsonApiResponse } from '../client/response/response.js'
import type { DocumentTypes } from '../codec/model/model.js'
import type { CodecOptions } from '../codec/options.js'
import type { Schema } from '../schema/definition/define-schema.js'
import type { NoOptions } from '../schema/definition/definition.js'
import type { Routes } from '../schema/routes/table.js'
import type { DefinitionOf, TypeName } from '../schema/types/field-types.js'
import type { Selected } from '../schema/types/model-types.js'
import type { Fieldsets, FieldsInput, IncludeInput } from '../schema/types/query-types.js'
import type { Dump } from './dump.js'

/** What is left out here is taken from the first client that is given the cache. */
export interface CacheOptions<S = Schema> extends Pick<CodecOptions, 'keyCase' | 'deepKeys'> {
  /** Types the trees, checks what `write` and `restore` are given, and names the inverses. */
  schema?: S | undefined
  /** Tells which resource a path that the schema lacks stands for. */
  routes?: Routes | undefined
  /** The milliseconds for which what no watch reaches is kept. Default: 300,000. */
  gcTime?: number | undefined
}

/** A tree that follows the cache. Its functions can be passed on alone, as to `useSyncExternalStore`. */
export interface Watch<Data> {
  /** The tree. It is the same object until something in it changes. */
  get(): Data
  /** Calls the listener after each change of the tree, and gives a function that stops it. */
  subscribe(listener: () => void): () => void
  /** Whether the server may now give something else, which the cache cannot work out. */
  isStale(): boolean
}

/** The `include` and `fields` of a tree. */
export interface TreeOptions<D, Type, Include, Fields> {
  include?: IncludeInput<D, Type, Include> | undefined
  fields?: FieldsInput<D, Fields>
}

/** One resource can be deleted while it is watched. */
type Watched<Data> = Data extends readonly unknown[] ? Data : Data | undefined

/** Holds each resource once, and keeps every tree that shows it up to date. */
export interface Cache<S = Schema, D = DefinitionOf<S>> extends ExchangeObserver {
  /** Follows the data of a call. For a failure it throws `response.error`. */
  watch<Data>(response: JsonApiResponse<Data, DocumentTypes>): Watch<Watched<Data>>
  /** Follows one resource. `get()` gives `undefined` until all that is asked for is there. */
  watch<
    Type extends TypeName<S>,
    const Include extends readonly string[] = [],
    const Fields extends Fieldsets<D> = NoOptions,
  >(
    identifier: { type: Type; id: string } | { type: Type; lid: string },
    options?: TreeOptions<D, Type, Include, Fields>,
  ): Watch<Selected<D, Type, Include, Fields> | undefined>
  /** The tree of one resource, with no request. It is `undefined` unless all that is asked for is there. */
  read<
    Type extends TypeName<S>,
    const Include extends readonly string[] = [],
    const Fields extends Fieldsets<D> = NoOptions,
  >(
    type: Type,
    id: string,
    options?: TreeOptions<D, Type, Include, Fields>,
  ): Selected<D, Type, Include, Fields> | undefined
  /** Takes in a document, as text or parsed, that came by a socket or another channel. Throws if it is not valid. */
  write(document: object | string): void
  /** Takes a resource out of every list and all linkage. */
  remove(identifier: { type: TypeName<S>; id: string }): void
  /** Forgets everything, for sign-out. The reply to a request that began before is not stored. */
  clear(): void
  /** What the server has confirmed, as plain JSON. */
  dump(): Dump
  /** Takes in a dump. One that does not fit the schema is refused whole, with the cause. */
  restore(dump: unknown): void
  /** Calls the listener whenever a write may have made watches stale, and gives a function that stops it. */
  onWrite(listener: () => void): () => void
}
