import type { FilterTerm, NullTerm, TermsOf, TextTerm } from '../../filter/tree.js'
import type { Fault } from './definition-types.js'
import type { AttributeKey, AttributesOf, IsLoose, OutputOf, RelationshipKey } from './field-types.js'
import type { Candidates, Next } from './query-types.js'

type Element<Value> = Value extends readonly (infer Item)[] ? Item : Value

type AttributeValue<D, Type, Key> = Type extends keyof D
  ? Key extends AttributeKey<D, Type>
    ? Element<OutputOf<AttributesOf<D[Type]>[Key & keyof AttributesOf<D[Type]>]>>
    : never
  : never

/** What a path leads to inside the value of an attribute. */
type Inside<Value, Path> = unknown extends Value
  ? unknown
  : Value extends object
    ? Path extends `${infer Head}.${infer Rest}`
      ? Inside<Member<Value, Head>, Rest>
      : Member<Value, Path>
    : never

type Member<Value, Key> = Key extends keyof Value
  ? Element<Exclude<Value[Key], (...args: never) => unknown>>
  : never

/** What a filter may compare a path with; `never` if there is no such field. */
type ValueAt<D, Type, Path> = Path extends `${infer Head}.${infer Rest}`
  ? Head extends RelationshipKey<D, Type>
    ? ValueAt<D, Next<D, Type, Head>, Rest>
    : Inside<AttributeValue<D, Type, Head>, Rest>
  : Path extends 'id'
    ? string | null
    : Path extends RelationshipKey<D, Type>
      ? string | { readonly id: string } | null
      : AttributeValue<D, Type, Path>

type ValueFault<Path extends string, Value, Allowed> = unknown extends Allowed
  ? never
  : [Value] extends [Allowed | NullTerm]
    ? never
    : [Value] extends [TextTerm]
      ? [Extract<Allowed, string>] extends [never]
        ? `${Path} does not hold text`
        : never
      : `the value for ${Path} has the wrong type`

// With no candidates the sentence would be `never`, and the fault would be lost with it.
type Hint<Paths> = [Paths] extends [never] ? '' : `; try ${Paths & string}`

type PathFault<D, Type, Path extends string, Value> = Path extends unknown
  ? [ValueAt<D, Type, Path>] extends [never]
    ? `${Path} is not a field${Hint<Candidates<D, Type, Path, 'field'>>}`
    : ValueFault<Path, Value, ValueAt<D, Type, Path>>
  : never

type TermFault<D, Type, Term> =
  Term extends FilterTerm<infer Path, infer Value>
    ? string extends Path
      ? never
      : PathFault<D, Type, Path, Value>
    : never

type FilterVerdict<Advice> = [Advice] extends [never] ? unknown : Fault<Advice & string>

/** A filter of any form. In a tree, each path and the type of each value are checked. */
export type FilterInput<D, Type, Given> = Given &
  NoInfer<IsLoose<D> extends true ? unknown : FilterVerdict<TermFault<D, Type, TermsOf<Given>>>>
