import type { Identifier, Model } from '../../codec/model/model.js'
import type { NoOptions } from '../../schema/definition/definition.js'
import type {
  DefinitionOf,
  Flat,
  IsLoose,
  RelationshipAt,
  RelationshipKey,
  TargetOf,
} from '../../schema/types/field-types.js'
import type { FilterInput } from '../../schema/types/filter-types.js'
import type { Create, LinkageInput, Reference, Update } from '../../schema/types/input-types.js'
import type { DocumentTypesOf, Selected, WithCardinality } from '../../schema/types/model-types.js'
import type { Fieldsets, FieldsInput, IncludeInput, SortInput } from '../../schema/types/query-types.js'
import type { CallOptions, PagingOptions, SendOptions, WriteOptions } from '../options.js'
import type { JsonApiResponse, Success } from '../response/response.js'

/** The options that narrow a model. */
export interface SelectOptions<D, Type, Include, Fields> extends SendOptions, Pick<CallOptions, 'params'> {
  /** Relationship paths to send along, such as `'comments.author'`. */
  include?: IncludeInput<D, Type, Include>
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

type WriteExtras = Pick<WriteOptions, 'meta'>
type Paths = readonly string[]
type AnyFilter = object | string
type Reply<S, Data> = Promise<JsonApiResponse<Data, DocumentTypesOf<S>>>

export type RelationshipName<D, Type> = IsLoose<D> extends true ? string : RelationshipKey<D, Type>

export type RelatedData<D, Field, Include, Fields> =
  IsLoose<D> extends true
    ? Model | Model[] | null
    : WithCardinality<Field, Selected<D, TargetOf<Field>, Include, Fields>>

type LinkageData<Field, Target = TargetOf<Field>> = WithCardinality<
  Field,
  Target extends string ? Flat<Identifier<Target>> : never
>

type Edit<S, Value, Data> = (
  value: Value,
  options?: SendOptions & Pick<WriteOptions, 'meta' | 'params'>,
) => Reply<S, Data | undefined>

export interface RelationshipCalls<S, Value, Members, Data> {
  /** Reads the linkage. */
  get(options?: CallOptions): Reply<S, Data>
  /** Replaces the linkage. */
  set: Edit<S, Value, Data>
  /** Adds members to a to-many. */
  add: Edit<S, Members, Data>
  /** Removes members from a to-many. */
  remove: Edit<S, Members, Data>
}

/** The calls at a relationship's own URL. */
export type RelationshipClient<S, Field> =
  IsLoose<DefinitionOf<S>> extends true
    ? RelationshipCalls<S, object | null, readonly object[], Identifier | Identifier[] | null>
    : Omit<
        RelationshipCalls<S, LinkageInput<Field>, readonly Reference<TargetOf<Field>>[], LinkageData<Field>>,
        Field extends { options: { readOnly: true } }
          ? 'set' | 'add' | 'remove'
          : Field extends { kind: 'toOne' }
            ? 'add' | 'remove'
            : never
      >

/** The calls for one resource type. Their results are narrowed by `include` and `fields`. */
export interface ResourceClient<S, Type, D = DefinitionOf<S>> {
  /** Reads one page of the collection. */
  list<
    const Include extends Paths = [],
    const Fields extends Fieldsets<D> = NoOptions,
    const Sort extends Paths = [],
    Filter extends AnyFilter = AnyFilter,
  >(
    options?: ListOptions<D, Type, Include, Fields, Sort, Filter>,
  ): Reply<S, Selected<D, Type, Include, Fields>[]>

  /** Reads the collection page by page, as the loop asks for them. A failure is the last. */
  pages<
    const Include extends Paths = [],
    const Fields extends Fieldsets<D> = NoOptions,
    const Sort extends Paths = [],
    Filter extends AnyFilter = AnyFilter,
  >(
    options?: ListOptions<D, Type, Include, Fields, Sort, Filter> &
      PagingOptions<Success<unknown[], DocumentTypesOf<S>>>,
  ): AsyncIterable<JsonApiResponse<Selected<D, Type, Include, Fields>[], DocumentTypesOf<S>>>

  /** Reads every page into one response, or gives the failure of the page that failed. */
  all<
    const Include extends Paths = [],
    const Fields extends Fieldsets<D> = NoOptions,
    const Sort extends Paths = [],
    Filter extends AnyFilter = AnyFilter,
  >(
    options?: ListOptions<D, Type, Include, Fields, Sort, Filter> &
      PagingOptions<Success<unknown[], DocumentTypesOf<S>>>,
  ): Reply<S, Selected<D, Type, Include, Fields>[]>

  /** Reads one resource. */
  get<const Include extends Paths = [], const Fields extends Fieldsets<D> = NoOptions>(
    id: string,
    options?: SelectOptions<D, Type, Include, Fields>,
  ): Reply<S, Selected<D, Type, Include, Fields>>

  /** Creates a resource. There is no data after a 202 or a 204. */
  create<const Include extends Paths = [], const Fields extends Fieldsets<D> = NoOptions>(
    model: Create<D, Type>,
    options?: SelectOptions<D, Type, Include, Fields> & WriteExtras,
  ): Reply<S, Selected<D, Type, Include, Fields> | undefined>

  /** Sends the fields of a model, or only the changed ones if it is tracked. */
  update<const Include extends Paths = [], const Fields extends Fieldsets<D> = NoOptions>(
    model: Update<D, Type> & { id: string },
    options?: SelectOptions<D, Type, Include, Fields> & WriteExtras,
  ): Reply<S, Selected<D, Type, Include, Fields> | undefined>
  /** Changes the fields given, and leaves the others. */
  update<const Include extends Paths = [], const Fields extends Fieldsets<D> = NoOptions>(
    id: string,
    changes: Update<D, Type>,
    options?: SelectOptions<D, Type, Include, Fields> & WriteExtras,
  ): Reply<S, Selected<D, Type, Include, Fields> | undefined>

  /** Deletes a resource. */
  delete(id: string, options?: SendOptions & Pick<WriteOptions, 'meta' | 'params'>): Reply<S, undefined>

  /** Reads what a relationship points at. */
  related<
    Name extends RelationshipName<D, Type>,
    const Include extends Paths = [],
    const Fields extends Fieldsets<D> = NoOptions,
    const Sort extends Paths = [],
    Filter extends AnyFilter = AnyFilter,
  >(
    id: string,
    name: Name,
    options?: ListOptions<D, TargetOf<RelationshipAt<D, Type, Name>>, Include, Fields, Sort, Filter>,
  ): Reply<S, RelatedData<D, RelationshipAt<D, Type, Name>, Include, Fields>>

  /** The calls that read and edit a relationship's linkage. */
  relationship<Name extends RelationshipName<D, Type>>(
    id: string,
    name: Name,
  ): RelationshipClient<S, RelationshipAt<D, Type, Name>>
}
