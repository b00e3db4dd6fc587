// The public types of the memory store.

import type { Model } from '../../codec/model/model.js'
import type { DefinitionOf, IsLoose, KeysWith, TypeName } from '../../schema/types/field-types.js'
import type { FieldsOf, Input, RequiredKey } from '../../schema/types/input-types.js'
import type { Meta } from '../../spec/document.js'
import type { SourceChanges, SourceOf } from '../typed-source.js'

type NeededKey<Fields> = Exclude<RequiredKey<Fields, keyof Fields>, KeysWith<Fields, { writeOnly: true }>>

/** A model to store. With `Partial`, a factory supplies whatever is left out. */
export type SeedModel<
  S,
  Type,
  Partial extends boolean = false,
  D = DefinitionOf<S>,
  Fields = FieldsOf<D, Type>,
> =
  IsLoose<D> extends true
    ? object
    : Input<
        Type,
        Fields,
        Partial extends true ? never : Exclude<NeededKey<Fields>, RelationshipKeys<Fields>>,
        keyof Fields
      > & { '@meta'?: Meta }

// A required to-one may be stated from its other end, so only the store can tell that it is missing.
type RelationshipKeys<Fields, Key = keyof Fields> = Key extends keyof Fields
  ? Fields[Key] extends { targets: unknown }
    ? Key
    : never
  : never

/** The models that a store starts with, by type. */
export type Seed<S, Partial extends boolean = false> = {
  readonly [Type in TypeName<S>]?: readonly SeedModel<S, Type, Partial>[]
}

/** A stored resource, with identifiers for what it links to. */
export type StoredModel<S, Type> =
  IsLoose<DefinitionOf<S>> extends true ? Model : SourceChanges<S, Type> & { id: string; '@meta'?: Meta }

/** Resources in memory. What it returns are copies, and a write that it refuses throws and changes nothing. */
export interface Store<S, Partial extends boolean = false> {
  /** For `createServer`. They bring the store's transaction along, which serves Atomic Operations. */
  readonly sources: { [Type in TypeName<S>]: Required<SourceOf<S, Type>> }
  get<Type extends TypeName<S>>(type: Type, id: string): StoredModel<S, Type> | undefined
  list<Type extends TypeName<S>>(type: Type): StoredModel<S, Type>[]
  create<Type extends TypeName<S>>(type: Type, model: SeedModel<S, Type, Partial>): StoredModel<S, Type>
  update<Type extends TypeName<S>>(
    type: Type,
    id: string,
    changes: SeedModel<S, Type, true>,
  ): StoredModel<S, Type>
  delete(type: TypeName<S>, id: string): void
  /** Starts again from a seed. Default: the one that it was made with. */
  reset(seed?: Seed<S, Partial>): void
}

export interface StoreOptions {
  /**
   * What a delete does to a resource whose to-one cannot be null and points at the deleted one: refuse with a
   * 409, or delete that too. Default: `'refuse'`.
   */
  onDelete?: 'refuse' | 'cascade' | undefined
  /** Whether to make up the required fields that a model lacks, repeatably. For tests and demos. Default: false. */
  fill?: boolean | undefined
}
