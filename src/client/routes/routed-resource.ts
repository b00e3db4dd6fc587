// `client.resource` with only the calls that a table of routes has an operation for.

import type { DefinitionOf, Get, RelationshipAt } from '../../schema/types/field-types.js'
import type { RelationshipClient, ResourceClient, ResponseWith } from '../resource/resource-client.js'
import type { Outcome, RelatedCall, RelationshipName } from '../resource/signatures.js'

/** Every `resource` of the table, such as `'boats.list'`. */
export type ResourceCalls<R> = { [K in keyof R]: Get<R[K], 'resource'> }[keyof R]

/** What follows a word and its dot, in those of the calls that start with it. */
export type CallsBelow<Calls, Word extends string> = Calls extends `${Word}.${infer Rest}` ? Rest : never

/** The first word of each call. */
export type CallNames<Calls> = Calls extends `${infer First}.${string}` ? First : Calls

type Listed<Calls> =
  Exclude<CallNames<Calls>, 'related' | 'relationship'> | ('list' extends Calls ? 'pages' | 'all' : never)

interface RelatedReply<S> extends Outcome {
  result: Promise<ResponseWith<S, this['model']>>
}

interface Relationships<S, Type, Calls, Edits = CallsBelow<Calls, 'relationship'>> {
  /** Reads what a relationship points at. */
  related: RelatedCall<DefinitionOf<S>, Type, RelatedReply<S>, string, CallsBelow<Calls, 'related'>>
  /** The calls that read and edit a relationship's linkage. */
  relationship<Name extends RelationshipName<DefinitionOf<S>, Type> & CallNames<Edits>>(
    id: string,
    name: Name,
  ): Only<
    RelationshipClient<S, RelationshipAt<DefinitionOf<S>, Type, Name>>,
    CallsBelow<Edits, Name & string>
  >
}

type Only<Calls, Names> = Pick<Calls, Names & keyof Calls>

/** The calls for one type that the API has. `Calls` are those below the type, such as `'list'`. */
export type RoutedResourceClient<S, Type, Calls> = Only<ResourceClient<S, Type>, Listed<Calls>> &
  Relationships<S, Type, Calls>
