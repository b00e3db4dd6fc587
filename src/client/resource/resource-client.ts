import type { Identifier } from '../../codec/model/model.js'
import type { DocumentTypesFor, TypeIn } from '../../schema/types/document-types.js'
import type { DefinitionOf, Flat, IsLoose, RelationshipAt, TargetOf } from '../../schema/types/field-types.js'
import type { LinkageInput, Reference } from '../../schema/types/input-types.js'
import type { DocumentTypesOf, WithCardinality } from '../../schema/types/model-types.js'
import type { CallOptions, PagingOptions, SendOptions, WriteOptions } from '../options.js'
import type { JsonApiResponse, Success } from '../response/response.js'
import type { ListCall, Outcome, RelatedCall, RelationshipName, SelectCall } from './signatures.js'
import type { CreateCall, UpdateCall } from './write-signatures.js'

type EditOptions = SendOptions & Pick<WriteOptions, 'meta' | 'links' | 'jsonapi' | 'params'>
type PagingExtras<S, Type> = PagingOptions<Success<unknown[], DocumentTypesFor<S, Type>>>
type Reply<S, Data> = Promise<JsonApiResponse<Data, DocumentTypesOf<S>>>

/** A response whose meta and errors are those that the type of its models declares. */
export type ResponseWith<S, Data> = JsonApiResponse<Data, DocumentTypesFor<S, TypeIn<Data>>>

interface ModelReply<S> extends Outcome {
  result: Promise<ResponseWith<S, this['model']>>
}

interface ListReply<S> extends Outcome {
  result: Promise<ResponseWith<S, this['model'][]>>
}

interface PageReplies<S> extends Outcome {
  result: AsyncIterable<ResponseWith<S, this['model'][]>>
}

interface WriteReply<S> extends Outcome {
  result: Promise<ResponseWith<S, this['model'] | undefined>>
}

type LinkageData<Field, Target = TargetOf<Field>> = WithCardinality<
  Field,
  Target extends string ? Flat<Identifier<Target>> : never
>

type Edit<S, Value, Data> = (value: Value, options?: EditOptions) => Reply<S, Data | undefined>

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
  list: ListCall<D, Type, ListReply<S>>

  /** Reads the collection page by page, as the loop asks for them. A failure is the last. */
  pages: ListCall<D, Type, PageReplies<S>, PagingExtras<S, Type>>

  /** Reads every page into one response, or gives the failure of the page that failed. */
  all: ListCall<D, Type, ListReply<S>, PagingExtras<S, Type>>

  /** Reads one resource. If the server answers 204, `data` is `undefined`, although its type does not say so. */
  get: SelectCall<D, Type, [id: string], ModelReply<S>>

  /** Creates a resource. There is no data after a 202 or a 204. */
  create: CreateCall<D, Type, WriteReply<S>>

  /** Sends the fields of a model, only the changed ones if it is tracked, or the changes given beside an id. */
  update: UpdateCall<D, Type, WriteReply<S>>

  /** Deletes a resource. */
  delete(
    id: string,
    options?: SendOptions & Pick<WriteOptions, 'meta' | 'params'>,
  ): Promise<JsonApiResponse<undefined, DocumentTypesFor<S, Type>>>

  /** Reads what a relationship points at. */
  related: RelatedCall<D, Type, ModelReply<S>>

  /** The calls that read and edit a relationship's linkage. */
  relationship<Name extends RelationshipName<D, Type>>(
    id: string,
    name: Name,
  ): RelationshipClient<S, RelationshipAt<D, Type, Name>>
}
