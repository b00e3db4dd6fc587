import type { NoOptions } from '../definition/definition.js'

/** Shows an intersection as the one object that it amounts to. */
export type Flat<T> = { [K in keyof T]: T[K] } & {}

/** The definition inside a schema. */
export type DefinitionOf<S> = S extends { definition: infer Definition } ? Definition : never

/** The resource types of a schema. */
export type TypeName<S> = keyof DefinitionOf<S> & string

export type AttributesOf<Resource> = 'attributes' extends keyof Resource ? Resource['attributes'] : NoOptions

export type RelationshipsOf<Resource> = 'relationships' extends keyof Resource
  ? Resource['relationships']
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

export type TargetOf<Field> = Get<Get<Field, 'targets'>, number>

/** A member of a type, or `never`. Unlike a conditional type, it costs the compiler next to nothing. */
export type Get<T, Key> = T[Key & keyof T]

type KeysOfEach<T> = T extends unknown ? keyof T : never

type OptionsOf<Field> = Field extends unknown ? Get<Field, 'options'> : never

/** The keys of the fields that have this one option. Most have none, which is found without a look at each key. */
export type KeysWith<Fields, Option, Field = Fields[keyof Fields]> =
  keyof Option extends KeysOfEach<'targets' extends keyof Field ? Get<Field, 'options'> : OptionsOf<Field>>
    ? { [K in keyof Fields]: Fields[K] extends { options: Option } ? K : never }[keyof Fields]
    : never

/** Like `Exclude`, but free when there is nothing to take out. */
export type Without<Keys, Out> = [Out] extends [never] ? Keys : Exclude<Keys, Out>

/** The attributes that a server sends. */
export type ReadableKey<Attributes> = Without<keyof Attributes, KeysWith<Attributes, { writeOnly: true }>>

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
