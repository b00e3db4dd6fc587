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

/** What a write does to one resource. A test of `type` narrows `before` and `changes`. */
export type Change<S, Type = TypeName<S>> = Type extends unknown
  ? {
      action: 'create' | 'update' | 'delete'
      type: Type
      /** Absent for a create, unless the client made the id. */
      id: string | undefined
      /** The resource as it is stored, whatever `visible` hides. Absent for a create. */
      before: (ChangeFields<S, Type> & { type: Type; id: string; '@meta'?: Meta }) | undefined
      /** The fields that are set, each relationship with all that it will hold. Empty for a delete. */
      changes: ChangeFields<S, Type> & { '@meta'?: Meta }
    }
  : never

/** Judges one change. Anything but `true` refuses the whole request. */
export type Authorize<S, Context = unknown> = (
  change: Change<S> & SourceCall<Context>,
) => boolean | undefined | Promise<boolean | undefined>
