// The types that a schema gives to its sources.

import type { Identifier, Model } from '../codec/model/model.js'
import type {
  AttributesOf,
  DefinitionOf,
  Flat,
  InputOf,
  IsLoose,
  OutputOf,
  RelationshipsOf,
  TargetOf,
  TypeName,
} from '../schema/types/field-types.js'
import type { FieldsOf, Input, RequiredKey } from '../schema/types/input-types.js'
import type { Meta } from '../spec/document.js'
import type { Source } from './source.js'

/** A resource as a source gives it. A related value needs only `{ id }` unless it is polymorphic. */
export type SourceModel<S, Type, D = DefinitionOf<S>> =
  IsLoose<D> extends true
    ? { id: string; [field: string]: unknown }
    : Input<Type, FieldsOf<D, Type>, never, keyof FieldsOf<D, Type>> & { id: string; '@meta'?: Meta }

type Linked<Field> = Field extends { kind: 'toMany' }
  ? Identifier<TargetOf<Field> & string>[]
  : Field extends { options: { nullable: true } }
    ? Identifier<TargetOf<Field> & string> | null
    : Identifier<TargetOf<Field> & string>

/** The fields of a create or an update, as a source gets them. */
export type SourceChanges<S, Type, D = DefinitionOf<S>, Resource = D[Type & keyof D]> =
  IsLoose<D> extends true
    ? Partial<Model>
    : Flat<
        { type: Type; id?: string } & {
          -readonly [K in keyof AttributesOf<Resource>]?: OutputOf<AttributesOf<Resource>[K]>
        } & {
          -readonly [K in keyof RelationshipsOf<Resource>]?: Linked<RelationshipsOf<Resource>[K]>
        }
      >

type DefaultedKey<Fields> = {
  [K in keyof Fields]: Fields[K] extends { targets: unknown }
    ? never
    : undefined extends InputOf<Fields[K]>
      ? undefined extends OutputOf<Fields[K]>
        ? never
        : K
      : never
}[keyof Fields]

/** The model of a create, which has every field that is required or has a default. */
export type SourceNewModel<
  S,
  Type,
  Changes = SourceChanges<S, Type>,
  Fields = FieldsOf<DefinitionOf<S>, Type>,
> =
  IsLoose<DefinitionOf<S>> extends true
    ? Changes
    : Flat<Changes & Required<Pick<Changes, (RequiredKey<Fields> | DefaultedKey<Fields>) & keyof Changes>>>

/** The source of one type of a schema. */
export type SourceOf<S, Type, Context = unknown> = Source<
  SourceModel<S, Type>,
  SourceChanges<S, Type>,
  Context,
  SourceNewModel<S, Type>
>

/** A source for each type that is served. */
export type Sources<S, Context = unknown> = { [Type in TypeName<S>]?: SourceOf<S, Type, Context> }
