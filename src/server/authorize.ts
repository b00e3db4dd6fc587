// The types of the `authorize` option.

import type { Model } from '../codec/model/model.js'
import type { DefinitionOf, IsLoose, TypeName } from '../schema/types/field-types.js'
import type { Meta } from '../spec/document.js'
import type { SourceCall } from './source.js'
import type { SourceChanges } from './typed-source.js'

type AnyFieldKey<S, Type = TypeName<S>> = Type extends unknown ? keyof SourceChanges<S, Type> : never

/** The fields of other types read as `undefined`, so that one rule can ask every type for its `owner`. */
type ChangeFields<S, Type, Own = SourceChanges<S, Type>> =
  IsLoose<DefinitionOf<S>> extends true
    ? Partial<Model>
    : Omit<Own, 'type' | 'id'> & { [Key in Exclude<AnyFieldKey<S>, keyof Own>]?: undefined }

/** The fields that are set, each relationship with all that it will hold. Empty for a delete. */
type Changes<S, Type> = ChangeFields<S, Type> & { '@meta'?: Meta }

interface Creation<S, Type> {
  action: 'create'
  type: Type
  /** Absent unless the client made the id. */
  id: string | undefined
  before: undefined
  changes: Changes<S, Type>
}

interface Alteration<S, Type> {
  action: 'update' | 'delete'
  type: Type
  id: string
  /** The resource as it is stored, whatever `visible` hides. */
  before: Changes<S, Type> & { type: Type; id: string }
  changes: Changes<S, Type>
}

/** What a write does to one resource. A test of `type` or `action` narrows `before` and `changes`. */
export type Change<S, Type = TypeName<S>> = Type extends unknown
  ? Creation<S, Type> | Alteration<S, Type>
  : never

/** Judges one change. Anything but `true` refuses the whole request. */
export type Authorize<S, Context = unknown> = (
  change: Change<S> & SourceCall<Context>,
) => boolean | undefined | Promise<boolean | undefined>
