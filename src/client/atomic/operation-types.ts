import type { Model } from '../../codec/model/model.js'
import type { NoOptions } from '../../schema/definition/definition.js'
import type {
  DefinitionOf,
  IsLoose,
  RelationshipAt,
  RelationshipKey,
  TargetOf,
  TypeName,
} from '../../schema/types/field-types.js'
import type { Create, LinkageInput, Reference, Update } from '../../schema/types/input-types.js'
import type { Selected } from '../../schema/types/model-types.js'
import type { SendOptions, WriteOptions } from '../options.js'

/** One step of an atomic request, whose result has this type. */
export interface Operation<Result = unknown> {
  readonly '~result': Result
}

/** The result of each operation, by position. A server may answer one with no data. */
export type Results<List> = {
  -readonly [I in keyof List]: List[I] extends Operation<infer Result> ? Result : never
}

export interface AtomicOptions
  extends SendOptions,
    Pick<WriteOptions, 'meta' | 'links' | 'jsonapi' | 'params'> {
  /** Default: `/operations`. */
  path?: string | undefined
}

type Named<Type> = { type: Type } & ({ id: string } | { lid: string })

type Fields<D, Input> = IsLoose<D> extends true ? { [field: string]: unknown } | object : Input

type Saved<D, Type> = Operation<
  (IsLoose<D> extends true ? Model : Selected<D, Type, [], NoOptions>) | undefined
>

interface RelationshipOperations<Value, Members> {
  /** Replaces the linkage. */
  set(value: Value): Operation<undefined>
  /** Adds members to a to-many. */
  add(members: Members): Operation<undefined>
  /** Removes members from a to-many. */
  remove(members: Members): Operation<undefined>
}

/** Makes the operations of one request. Only those in the list that the callback returns are sent. */
export interface Operations<S, D = DefinitionOf<S>> {
  /** Creates a resource. The result can stand for it in later operations, by its `id` or a `lid` that it is given. */
  add<Type extends TypeName<S>>(
    model: { type: Type } & NoInfer<Fields<D, Create<D, Type>>>,
  ): Saved<D, Type> & Named<Type>
  /** Changes the fields given, or the changed ones of a tracked model. */
  update<Type extends TypeName<S>>(model: Named<Type> & NoInfer<Fields<D, Update<D, Type>>>): Saved<D, Type>
  /** Deletes a resource. */
  remove(identifier: Named<TypeName<S>>): Operation<undefined>
  /** The operations on one relationship. */
  relationship<
    Type extends TypeName<S>,
    Name extends IsLoose<D> extends true ? string : RelationshipKey<D, Type>,
  >(
    owner: Named<Type>,
    name: Name,
  ): IsLoose<D> extends true
    ? RelationshipOperations<object | null, readonly object[]>
    : Omit<
        RelationshipOperations<
          LinkageInput<RelationshipAt<D, Type, Name>>,
          readonly Reference<TargetOf<RelationshipAt<D, Type, Name>>>[]
        >,
        RelationshipAt<D, Type, Name> extends { kind: 'toOne' } ? 'add' | 'remove' : never
      >
}
