import type { RelationshipsOf } from './field-types.js'

/** A type that nothing fits, whose name in the compiler's message is the advice. */
export interface Fault<Advice extends string> {
  readonly fault: Advice
}

type Reserved =
  '.' | ',' | '[' | ']' | '/' | '@' | '$' | ':' | '!' | '?' | '#' | '&' | '=' | '+' | '*' | '%' | '(' | ')'
type Edge = '-' | '_' | ' '
type IllegalName = '' | `${string}${Reserved}${string}` | `${Edge}${string}` | `${string}${Edge}`

type Keys<R, Member extends string> = R extends { [K in Member]: infer Fields } ? keyof Fields : never

type BadInverse<D, Type, Key, Target, Inverse> = Target extends keyof D
  ? Inverse extends keyof RelationshipsOf<D[Target]>
    ? RelationshipsOf<D[Target]>[Inverse] extends { targets: readonly (infer Back)[]; options: infer Options }
      ? Type extends Back
        ? Options extends { inverse: infer Named }
          ? Key extends Named
            ? never
            : Target
          : never
        : Target
      : Target
    : Target
  : never

type RelationshipFault<D, Type, Key extends string, R> = R extends {
  targets: readonly (infer Target extends string)[]
}
  ? string extends Target
    ? never
    : [Target] extends [keyof D]
      ? R extends { options: { inverse: infer Inverse extends string } }
        ? string extends Inverse
          ? never
          : `the inverse of ${Key}, ${BadInverse<D, Type, Key, Target, Inverse> & string}.${Inverse}, does not point back`
        : never
      : `the target of ${Key}, ${Exclude<Target, keyof D>}, is not a type of the schema`
  : never

type WireNames<Fields, Keys> = Keys extends keyof Fields
  ? Fields[Keys] extends { options: { name: infer Name } }
    ? Name
    : Keys
  : never

type NameFault<Fields, Key extends keyof Fields & string> = Fields[Key] extends {
  options: { name: infer Name extends string }
}
  ? Key extends 'type' | 'id'
    ? `a model keeps ${Key} for its identity; use another key`
    : string extends Name
      ? never
      : Name extends WireNames<Fields, Exclude<keyof Fields, Key>>
        ? `two fields have the wire name ${Name}`
        : never
  : Key extends 'type' | 'id' | IllegalName
    ? `${Key} is not a legal field name; use another key, with this as its name`
    : never

type FieldsOf<R> = (R extends { attributes: infer Attributes } ? Attributes : unknown) & RelationshipsOf<R>

type NameFaults<Fields, Key = keyof Fields> = Key extends keyof Fields & string
  ? NameFault<Fields, Key>
  : never

type RelationshipFaults<D, Type, Relationships, Key = keyof Relationships> = Key extends keyof Relationships &
  string
  ? RelationshipFault<D, Type, Key, Relationships[Key]>
  : never

type Faults<D, Type extends keyof D> =
  | (Type extends IllegalName ? `${Type} is not a legal type` : never)
  | NameFaults<FieldsOf<D[Type]>>
  | RelationshipFaults<D, Type, RelationshipsOf<D[Type]>>
  | SharedName<Keys<D[Type], 'attributes'>, Keys<D[Type], 'relationships'>>

type SharedName<Attributes, Relationships> = string extends Attributes | Relationships
  ? never
  : `${Attributes & Relationships & string} is both an attribute and a relationship`

type Verdict<Advice> = [Advice] extends [never] ? unknown : Fault<Advice & string>

/** Turns each fault that the compiler can see in a definition into an error at its resource type. */
export type CheckedDefinition<D> = string extends keyof D
  ? unknown
  : { [Type in keyof D]: Verdict<Faults<D, Type>> }
