import type { Fault } from './definition-types.js'
import type { AttributeKey, IsLoose, RelationshipAt, RelationshipKey, TargetOf } from './field-types.js'

export type Next<D, Type, Key> = TargetOf<RelationshipAt<D, Type, Key>>

/** The names that a path may have at its end. */
type Ends<D, Type, Kind> = Kind extends 'include'
  ? RelationshipKey<D, Type>
  : RelationshipKey<D, Type> | AttributeKey<D, Type> | 'id'

/**
 * The paths that could stand where `Path` does: itself if it is right, else the right spellings at its first
 * wrong step. The compiler completes from these, and suggests the nearest for a typo.
 */
export type Candidates<
  D,
  Type,
  Path,
  Kind,
  Lead extends string = '',
> = Path extends `${infer Head}.${infer Rest}`
  ? Head extends RelationshipKey<D, Type>
    ? Candidates<D, Next<D, Type, Head>, Rest, Kind, `${Lead}${Head}.`>
    : `${Lead}${RelationshipKey<D, Type>}${Rest extends '' ? '' : `.${Rest}`}`
  : `${Lead}${Ends<D, Type, Kind>}`

type Checked<D, Type, Path, Kind> = string extends Path ? Path : Candidates<D, Type, Path, Kind>

/** An `include` list, each of whose paths is checked. A plain `string[]` passes, and is checked at run time. */
export type IncludeInput<D, Type, Include> =
  IsLoose<D> extends true
    ? Include
    : Keep<Include, { readonly [I in keyof Include]: Checked<D, Type, Include[I], 'include'> }>

// Naming `Given` in a branch is what lets the compiler infer it from the argument.
type Keep<Given, Allowed> = [Given] extends [Allowed] ? Given | NoInfer<Allowed> : NoInfer<Allowed>

type SortCandidates<D, Type, Key> = Key extends `-${infer Path}`
  ? `-${Checked<D, Type, Path, 'field'> & string}`
  : Checked<D, Type, Key, 'field'>

/** A `sort` list, each of whose keys is checked. */
export type SortInput<D, Type, Sort> =
  IsLoose<D> extends true
    ? Sort
    : Keep<Sort, { readonly [I in keyof Sort]: SortCandidates<D, Type, Sort[I]> }>

/** The sparse fieldsets that a schema allows. */
export type Fieldsets<D> = {
  readonly [Type in keyof D]?:
    | readonly (string extends Type ? string : AttributeKey<D, Type> | RelationshipKey<D, Type>)[]
    | undefined
}

/** `fields`, with a type that the schema lacks turned into an error. */
export type FieldsInput<D, Fields> = Fields &
  NoInfer<{ [Type in Exclude<keyof Fields, keyof D>]: Fault<`${Type & string} is not a type of the schema`> }>
