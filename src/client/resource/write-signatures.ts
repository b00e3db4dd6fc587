// The signatures of the typed `create` and `update`.
import type { Create, FieldsOf, RequiredKey, Update } from '../../schema/types/input-types.js'
import type { Written } from '../../schema/types/write-types.js'
import type { WriteOptions } from '../options.js'
import type { Outcome, SelectCall, SelectCallWith } from './signatures.js'

type WriteExtras = Pick<WriteOptions, 'meta' | 'links' | 'jsonapi' | 'included'>

/** The arguments of a write before its options, for each thing that its model may carry. */
interface Leads {
  included: unknown[]
  annotated: unknown[]
  plain: unknown[]
}

/** A related value may have fields only where `included` sends them. The compiler reports on the last form. */
type WriteCall<D, Type, Lead extends Leads, Of extends Outcome> = SelectCallWith<
  D,
  Type,
  Lead['included'],
  Of,
  WriteExtras & { included: true | readonly (string | object)[] }
> &
  SelectCall<D, Type, Lead['annotated'], Of, WriteExtras> &
  SelectCall<D, Type, Lead['plain'], Of, WriteExtras>

interface NewModel<D, Type> {
  included: [model: Written<D, Type, RequiredKey<FieldsOf<D, Type>>, 'included'>]
  annotated: [model: Written<D, Type, RequiredKey<FieldsOf<D, Type>>, 'linked'>]
  plain: [model: Create<D, Type>]
}

interface ModelWithId<D, Type> {
  included: [model: Written<D, Type, never, 'included'> & { id: string }]
  annotated: [model: Written<D, Type, never, 'linked'> & { id: string }]
  plain: [model: Update<D, Type> & { id: string }]
}

interface IdAndChanges<D, Type> {
  included: [id: string, changes: Written<D, Type, never, 'included'>]
  annotated: [id: string, changes: Written<D, Type, never, 'linked'>]
  plain: [id: string, changes: Update<D, Type>]
}

export type CreateCall<D, Type, Of extends Outcome> = WriteCall<D, Type, NewModel<D, Type>, Of>

export type UpdateCall<D, Type, Of extends Outcome> = WriteCall<D, Type, ModelWithId<D, Type>, Of> &
  WriteCall<D, Type, IdAndChanges<D, Type>, Of>
