// The signatures of the typed calls, written once for the client and for adapters that wrap its results.
import type { Model } from '../../codec/model/model.js'
import type { NoOptions } from '../../schema/definition/definition.js'
import type { IsLoose, RelationshipAt, RelationshipKey, TargetOf } from '../../schema/types/field-types.js'
import type { FilterInput } from '../../schema/types/filter-types.js'
import type { Selected, WithCardinality } from '../../schema/types/model-types.js'
import type { Fieldsets, FieldsInput, IncludeInput, SortInput } from '../../schema/types/query-types.js'
import type { CallOptions, SendOptions } from '../options.js'

/** The options that narrow a model. */
export interface SelectOptions<D, Type, Include, Fields> extends SendOptions, Pick<CallOptions, 'params'> {
  /** Relationship paths to send along, such as `'comments.author'`. */
  include?: IncludeInput<D, Type, Include> | undefined
  /** The fields to send for each type. */
  fields?: FieldsInput<D, Fields>
}

/** The options of a call for a collection. */
export interface ListOptions<D, Type, Include, Fields, Sort, Filter>
  extends SelectOptions<D, Type, Include, Fields>,
    Pick<CallOptions, 'page'> {
  /** Sort keys by priority; a leading `-` sorts descending. */
  sort?: SortInput<D, Type, Sort> | undefined
  /** An object that nests into brackets, a string sent as it is, or a tree from `jsonapi-kit/filter`. */
  filter?: FilterInput<D, Type, Filter> | undefined
}

export type RelationshipName<D, Type> = IsLoose<D> extends true ? string : RelationshipKey<D, Type>

type RelatedData<D, Field, Include, Fields> =
  IsLoose<D> extends true
    ? Model | Model[] | null
    : WithCardinality<Field, Selected<D, TargetOf<Field>, Include, Fields>>

/**
 * What a call makes of its narrowed model. It is a function on types: `result` is written in terms of `this['model']`.
 *
 * @example interface AsList extends Outcome { result: Promise<this['model'][]> }
 */
export interface Outcome {
  model: unknown
  result: unknown
}

export type Result<Of extends Outcome, Narrowed> = (Of & { model: Narrowed })['result']

type Paths = readonly string[]
type AnyFilter = object | string

// Each call has two signatures, because inference forgets that a member, or the options as a whole, may be absent.
// The first takes only options that certainly have an `include`.
type Including = { include: object }

/** A call for one resource. `Lead` is its arguments before the options, and `Extra` its further options. */
export interface SelectCall<D, Type, Lead extends unknown[], Of extends Outcome, Extra = unknown> {
  <const Include extends Paths = [], const Fields extends Fieldsets<D> = NoOptions>(
    ...args: [...Lead, options: SelectOptions<D, Type, Include, Fields> & Extra & Including]
  ): Result<Of, Selected<D, Type, Include, Fields>>
  <const Include extends Paths = [], const Fields extends Fieldsets<D> = NoOptions>(
    ...args: [...Lead, options?: SelectOptions<D, Type, Include, Fields> & Extra]
  ): Result<Of, Selected<D, Type, Include | [], Fields>>
}

/** Like `SelectCall`, where the options must be given because `Extra` has one that is required. */
export interface SelectCallWith<D, Type, Lead extends unknown[], Of extends Outcome, Extra> {
  <const Include extends Paths = [], const Fields extends Fieldsets<D> = NoOptions>(
    ...args: [...Lead, options: SelectOptions<D, Type, Include, Fields> & Extra & Including]
  ): Result<Of, Selected<D, Type, Include, Fields>>
  <const Include extends Paths = [], const Fields extends Fieldsets<D> = NoOptions>(
    ...args: [...Lead, options: SelectOptions<D, Type, Include, Fields> & Extra]
  ): Result<Of, Selected<D, Type, Include | [], Fields>>
}

/** A call for a collection. `Instead` may be given in place of the options. */
export interface ListCall<D, Type, Of extends Outcome, Extra = unknown, Instead = never> {
  <
    const Include extends Paths = [],
    const Fields extends Fieldsets<D> = NoOptions,
    const Sort extends Paths = [],
    Filter extends AnyFilter = AnyFilter,
  >(
    options: (ListOptions<D, Type, Include, Fields, Sort, Filter> & Extra & Including) | Instead,
  ): Result<Of, Selected<D, Type, Include, Fields>>
  <
    const Include extends Paths = [],
    const Fields extends Fieldsets<D> = NoOptions,
    const Sort extends Paths = [],
    Filter extends AnyFilter = AnyFilter,
  >(
    options?: (ListOptions<D, Type, Include, Fields, Sort, Filter> & Extra) | Instead,
  ): Result<Of, Selected<D, Type, Include | [], Fields>>
}

/** A call for what a relationship points at. Only the relationships among `Names` may be asked for. */
export interface RelatedCall<D, Type, Of extends Outcome, Id = string, Names = string> {
  <
    Name extends RelationshipName<D, Type> & Names,
    const Include extends Paths = [],
    const Fields extends Fieldsets<D> = NoOptions,
    const Sort extends Paths = [],
    Filter extends AnyFilter = AnyFilter,
  >(
    id: Id,
    name: Name,
    options: ListOptions<D, TargetOf<RelationshipAt<D, Type, Name>>, Include, Fields, Sort, Filter> &
      Including,
  ): Result<Of, RelatedData<D, RelationshipAt<D, Type, Name>, Include, Fields>>
  <
    Name extends RelationshipName<D, Type> & Names,
    const Include extends Paths = [],
    const Fields extends Fieldsets<D> = NoOptions,
    const Sort extends Paths = [],
    Filter extends AnyFilter = AnyFilter,
  >(
    id: Id,
    name: Name,
    options?: ListOptions<D, TargetOf<RelationshipAt<D, Type, Name>>, Include, Fields, Sort, Filter>,
  ): Result<Of, RelatedData<D, RelationshipAt<D, Type, Name>, Include | [], Fields>>
}
