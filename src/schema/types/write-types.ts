// What a typed write takes beyond the fields: meta and links, and related models to send along.
import type { Links, Meta } from '../../spec/document.js'
import type { OutputOr } from './document-types.js'
import type { Get, IsLoose, RelationshipsOf, TargetOf } from './field-types.js'
import type { FieldsOf, LinkageInput, Reference, ValueInput, WritableKey } from './input-types.js'

type RelationshipMembers<Relationships, Member extends string, Fallback> = {
  [Key in keyof Relationships & string as `${Key}@${Member}`]?:
    | OutputOr<Get<Relationships[Key], 'options'>, Member, Fallback>
    | undefined
}

/** The keys by which a written model carries `meta` and `links`, its own and those of its relationships. */
type Annotations<Resource> = {
  '@meta'?: OutputOr<Resource, 'meta', Meta> | undefined
  '@links'?: OutputOr<Resource, 'links', Links> | undefined
} & RelationshipMembers<RelationshipsOf<Resource>, 'meta', Meta> &
  RelationshipMembers<RelationshipsOf<Resource>, 'links', Links>

/** How related values are sent: as identifiers alone, or with their own fields in `included`. */
type Sending = 'linked' | 'included'

type Related<D, Target, As extends Sending, All = Target> = Target extends unknown
  ?
      | (Reference<Target, All> & { meta?: Meta; '@meta'?: Meta })
      | (As extends 'included' ? Reference<Target, All> & Written<D, Target, never, As> : never)
  : never

type Value<D, Field, As extends Sending> = Field extends { targets: unknown }
  ? LinkageInput<Field, Related<D, TargetOf<Field>, As>>
  : ValueInput<Field>

/** A model to write, with all that it may carry. The `Required` keys must be given. */
export type Written<D, Type, Required, As extends Sending, Fields = FieldsOf<D, Type>> =
  IsLoose<D> extends true
    ? object
    : { type?: Type; id?: string; lid?: string } & {
        [K in Required & keyof Fields]: Value<D, Fields[K], As>
      } & {
        [K in Exclude<WritableKey<Fields>, Required>]?: Value<D, Fields[K], As> | undefined
      } & Annotations<Get<D, Type>>
