import type { Filter, FilterTerm } from '../query/filter-tree.js'
import type { Fault } from './definition-types.js'
import type { AttributeKey, AttributesOf, IsLoose, OutputOf, RelationshipKey } from './field-types.js'
import type { Candidates, Next } from './query-types.js'

type Element<Value> = Value extends readonly (infer Item)[] ? Item : Value

type AttributeValue<D, Type, Key> = Type extends keyof D
  ? Key extends AttributeKey<D, Type>
    ? OutputOf<AttributesOf<D[Type]>[Key & keyof AttributesOf<D[Type]>]>
    : never
  : never

/** What a filter may compare a path with; `never` if there is no such field. */
type ValueAt<D, Type, Path> = Path extends `${infer Head}.${infer Rest}`
  ? Head extends RelationshipKey<D, Type>
    ? ValueAt<D, Next<D, Type, Head>, Rest>
    : [Extract<AttributeValue<D, Type, Head>, object>] extends [never]
      ? unknown extends AttributeValue<D, Type, Head>
        ? unknown
        : never
      : unknown
  : Path extends 'id' | RelationshipKey<D, Type>
    ? string | null
    : Element<AttributeValue<D, Type, Path>>

/** Stands for the value of `contains`, `startsWith` and `endsWith`, which fits any field that holds text. */
export interface TextTerm {
  readonly text: true
}

type TermFault<D, Type, Term> =
  Term extends FilterTerm<infer Path, infer Value>
    ? string extends Path
      ? never
      : [ValueAt<D, Type, Path>] extends [never]
        ? `${Path} is not a field; try ${Candidates<D, Type, Path, 'field'>}`
        : [Value] extends [
              | ValueAt<D, Type, Path>
              | (Extract<ValueAt<D, Type, Path>, string> extends never ? never : TextTerm),
            ]
          ? never
          : `the value for ${Path} has the wrong type`
    : never

type FilterVerdict<Advice> = [Advice] extends [never] ? unknown : Fault<Advice & string>

/** A filter of any form. In a tree, each path and the type of each value are checked. */
export type FilterInput<D, Type, Given> = Given &
  NoInfer<
    IsLoose<D> extends true
      ? unknown
      : Given extends Filter<infer Terms>
        ? FilterVerdict<TermFault<D, Type, Terms>>
        : unknown
  >
