import type { AttributesOf, Get, KeysWith, RelationshipsOf, TargetOf, Without } from './field-types.js'

/** A type that nothing fits, whose name in the compiler's message is the advice. */
export interface Fault<Advice extends string> {
  readonly fault: Advice
}

type Reserved =
  '.' | ',' | '[' | ']' | '/' | '@' | '$' | ':' | '!' | '?' | '#' | '&' | '=' | '+' | '*' | '%' | '(' | ')'
type Edge = '-' | '_' | ' '
type IllegalName = '' | `${string}${Reserved}${string}` | `${Edge}${string}` | `${string}${Edge}`

/** The target, if its relationship `Back` does not lead to this type, or names another inverse than `Key`. */
type Astray<Type, Key, Target, Back> =
  Type extends TargetOf<Back> ? (Get<Get<Back, 'options'>, 'inverse'> extends Key ? never : Target) : Target

type BadTarget<D, Type, Key, Target, Inverse> = Target extends keyof D
  ? Astray<Type, Key, Target, Get<RelationshipsOf<D[Target]>, Inverse>>
  : never

type InverseFault<
  D,
  Type,
  Key,
  Field,
  Inverse = Get<Get<Field, 'options'>, 'inverse'>,
> = Inverse extends string
  ? string extends Inverse
    ? never
    : `the inverse of ${Key & string} in ${BadTarget<D, Type, Key, TargetOf<Field>, Inverse> & string} does not point back`
  : never

type TargetFault<D, Target> = [Target] extends [keyof D]
  ? never
  : string extends Target
    ? never
    : `the target ${Exclude<Target, keyof D> & string} is not a type of the schema`

type WireName<Fields, Key> = Key extends keyof Fields
  ? Fields[Key] extends { options: { name: infer Name } }
    ? Name
    : Key
  : never

type WireNameFault<Fields, Key> = Key extends keyof Fields
  ? string extends WireName<Fields, keyof Fields>
    ? never
    : `two fields have the wire name ${WireName<Fields, Key> & WireName<Fields, Exclude<keyof Fields, Key>> & string}`
  : never

/** A relationship may share its wire name with an attribute only if that attribute has another key. */
type SharedNameFault<Attributes, Relationships, Named> = Named extends keyof Attributes
  ? WireNameFault<Attributes, Named>
  : WireNameFault<Omit<Attributes, KeysWith<Attributes, { name: string }>> & Relationships, Named>

// Intersections and templates judge a whole union of keys at once, which keeps a large schema cheap.
type NameFault<
  Attributes,
  Relationships,
  Named,
  Key = keyof Attributes | keyof Relationships,
> = string extends Key
  ? never
  :
      | `a model keeps ${Key & ('type' | 'id')} for its identity; use another key, with this as its name`
      | `${Without<Key, Named> & IllegalName} is not a legal field name; use another key, with this as its name`
      | `${keyof Attributes & keyof Relationships & string} is both an attribute and a relationship`
      | SharedNameFault<Attributes, Relationships, Named>

type Faults<D, Type, Attributes, Relationships> =
  | `${Type & IllegalName} is not a legal type`
  | NameFault<
      Attributes,
      Relationships,
      KeysWith<Attributes, { name: string }> | KeysWith<Relationships, { name: string }>
    >
  | TargetFault<D, TargetOf<Relationships[keyof Relationships]>>
  | { [K in keyof Relationships]: InverseFault<D, Type, K, Relationships[K]> }[keyof Relationships]

type Verdict<Advice> = [Advice] extends [never] ? unknown : Fault<Advice & string>

/** Turns each fault that the compiler can see in a definition into an error at its resource type. */
export type CheckedDefinition<D> = string extends keyof D
  ? unknown
  : { [Type in keyof D]: Verdict<Faults<D, Type, AttributesOf<D[Type]>, RelationshipsOf<D[Type]>>> }
