import type { NoOptions } from './definition.js'

/** Shows an intersection as the one object that it amounts to. */
export type Flat<T> = { [K in keyof T]: T[K] } & {}

/** The definition inside a schema. */
export type DefinitionOf<S> = S extends { definition: infer Definition } ? Definition : never

/** The resource types of a schema. */
export type TypeName<S> = keyof DefinitionOf<S> & string

export type AttributesOf<Resource> = Resource extends { attributes: infer Attributes }
  ? Attributes
  : NoOptions

export type RelationshipsOf<Resource> = Resource extends { relationships: infer Relationships }
  ? Relationships
  : NoOptions

type TypesOf<Field> = Field extends { kind: 'attribute'; schema: infer Schema }
  ? StandardTypes<Schema>
  : StandardTypes<Field>

type StandardTypes<Schema> = Schema extends { '~standard': { types?: infer Types } }
  ? NonNullable<Types>
  : never

/** The value of an attribute, or of any validator, in a model. */
export type OutputOf<Field> = TypesOf<Field>['output' & keyof TypesOf<Field>]

/** The value of an attribute on the wire. */
export type InputOf<Field> = TypesOf<Field>['input' & keyof TypesOf<Field>]

export type TargetOf<Field> = Field extends { targets: readonly (infer Target)[] } ? Target : never

/** The keys of the fields that have these options. */
export type KeysWith<Fields, Options, Key = keyof Fields> = Key extends keyof Fields
  ? Fields[Key] extends { kind: string; options: Options }
    ? Key
    : never
  : never

/** The attributes that a server sends. */
export type ReadableKey<Attributes> = Exclude<keyof Attributes, KeysWith<Attributes, { writeOnly: true }>>

/** The relationship names of a type, or of any of a union of types. */
export type RelationshipKey<D, Type> = Type extends keyof D ? keyof RelationshipsOf<D[Type]> & string : never

/** The attribute names that a server sends for a type, or for any of a union of types. */
export type AttributeKey<D, Type> = Type extends keyof D ? ReadableKey<AttributesOf<D[Type]>> & string : never

/** A relationship of a type, or of any of a union of types. */
export type RelationshipAt<D, Type, Key> = Type extends keyof D
  ? RelationshipsOf<D[Type]>[Key & keyof RelationshipsOf<D[Type]>]
  : never

/** Whether the compiler knows no more of a definition than its general shape, as with one made from data. */
export type IsLoose<D> = string extends keyof D ? true : false
