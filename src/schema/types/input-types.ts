import type {
  AttributesOf,
  DefinitionOf,
  Flat,
  InputOf,
  IsLoose,
  KeysWith,
  OutputOf,
  RelationshipsOf,
  TargetOf,
  TypeName,
} from './field-types.js'
import type { WithCardinality } from './model-types.js'

type Named = { id: string } | { lid: string }

/** A related value in a write. It needs a `type` only where the relationship is polymorphic. */
export type Reference<Target, All = Target> = Target extends unknown
  ? [All] extends [Target]
    ? Flat<{ type?: Target } & Named>
    : Flat<{ type: Target } & Named>
  : never

type ReadonlyList<T> = T extends (infer Item)[] ? readonly Item[] : T

/** The content of a relationship in a write. */
export type LinkageInput<Field, Item = Reference<TargetOf<Field>>> = ReadonlyList<
  WithCardinality<Field, Item | (Field extends { options: { missing: 'null' } } ? null : never)>
>

/** The value of any field in a write. */
export type ValueInput<Field> = Field extends { targets: unknown } ? LinkageInput<Field> : OutputOf<Field>

/** The attributes and relationships of a type together. */
export type FieldsOf<D, Type> = AttributesOf<D[Type & keyof D]> & RelationshipsOf<D[Type & keyof D]>

export type WritableKey<Fields> = Exclude<keyof Fields, KeysWith<Fields, { readOnly: true }>>

export type RequiredKey<Fields, Key = WritableKey<Fields>> = Key extends keyof Fields
  ? Fields[Key] extends { targets: unknown }
    ? Fields[Key] extends { kind: 'toMany' } | { options: { nullable: true } }
      ? never
      : Key
    : undefined extends InputOf<Fields[Key]>
      ? never
      : Key
  : never

/** The input of a write in which the `Required` keys must be given, and the `Allowed` ones may. */
export type Input<Type, Fields, Required, Allowed> = Flat<
  { type?: Type; id?: string; lid?: string } & { [K in Required & keyof Fields]: ValueInput<Fields[K]> } & {
    [K in Exclude<Allowed, Required> & keyof Fields]?: ValueInput<Fields[K]> | undefined
  }
>

export type Create<D, Type> =
  IsLoose<D> extends true
    ? object
    : Input<Type, FieldsOf<D, Type>, RequiredKey<FieldsOf<D, Type>>, WritableKey<FieldsOf<D, Type>>>

export type Update<D, Type> =
  IsLoose<D> extends true ? object : Input<Type, FieldsOf<D, Type>, never, WritableKey<FieldsOf<D, Type>>>

/** What `create` takes: every writable field, of which those without a default must be given. */
export type CreateInput<S, Type extends TypeName<S>> = Create<DefinitionOf<S>, Type>

/** What `update` takes: any of the writable fields. */
export type UpdateInput<S, Type extends TypeName<S>> = Update<DefinitionOf<S>, Type>
