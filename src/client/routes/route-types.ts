// What the compiler reads from one entry of a table of routes.

import type { Identifier, Model } from '../../codec/model/model.js'
import type { Filter } from '../../filter/tree.js'
import type { Flat, Get } from '../../schema/types/field-types.js'
import type { Reference } from '../../schema/types/input-types.js'
import type { Selected } from '../../schema/types/model-types.js'
import type { Written } from '../../schema/types/write-types.js'
import type { Meta } from '../../spec/document.js'
import type { Bytes } from '../options.js'

/** The paths that a table lists for a method. */
export type RoutePath<R, Method extends string, Key = keyof R> = Key extends `${Method} ${infer Path}`
  ? Path
  : never

/** The paths whose reply is a list of resources. */
export type ListPath<R> = RoutePath<
  R,
  'GET',
  { [K in keyof R]: R[K] extends { reply: { kind: 'many' } } ? K : never }[keyof R]
>

export type RouteAt<R, Method extends string, Path> = Get<R, `${Method} ${Path & string}`>

export type TypedOf<Route> = Route extends { typed: infer Typed } ? Typed : unknown

/** What `typed` says under a key, or else the fallback. */
export type Stated<Route, Key, Fallback = never> = Key extends keyof TypedOf<Route>
  ? TypedOf<Route>[Key]
  : Fallback

/** The resource types of a body or a reply. */
export type TypesOf<Content> = Get<Get<Content, 'types'>, number>

type ParameterName<Path> = Path extends `${string}{${infer Name}}${infer Rest}`
  ? Name | ParameterName<Rest>
  : never

export type PathOption<Route, Path> = [ParameterName<Path>] extends [never]
  ? unknown
  : { path: Stated<Route, 'path', { [Name in ParameterName<Path>]: string | number }> }

type QueryOption<Typed> = {
  [K in keyof Typed as K & ('filter' | 'page' | 'params')]: K extends 'filter' ? Typed[K] | Filter : Typed[K]
}

/** `filter`, `page` and `params`, where the route has them. A route without `typed` has none. */
export type QueryOf<Route> = QueryOption<TypedOf<Route>>

type Wrapped<Content, Item> = Content extends { kind: 'many' }
  ? Item[]
  : Content extends { nullable: true }
    ? Item | null
    : Item

type Identifiers<Type> = Type extends string ? Flat<Identifier<Type>> : never

type ItemOf<D, Content, Include, Fields, Type = TypesOf<Content>> = Content extends { linkage: true }
  ? Identifiers<[Type] extends [never] ? string : Type>
  : [Type] extends [never]
    ? Model
    : Selected<D, Type, Include, Fields>

interface OtherData<Route> {
  document: Model | Model[] | null | undefined
  json: Stated<Route, 'reply', unknown>
  text: string
  bytes: Bytes
}

/** The `data` of a route's success. */
export type RouteData<D, Route, Include, Fields> = Route extends { reply: infer Content }
  ? Content extends { kind: 'one' | 'many' }
    ? Wrapped<Content, ItemOf<D, Content, Include, Fields>>
    : Get<OtherData<Route>, Get<Content, 'kind'>>
  : undefined

/** Whether related models are sent as identifiers alone, or with their fields in `included`. */
type Sending = 'linked' | 'included'

/** Where a body may be of several types, it has to say which. */
type ModelInput<D, Type, Needed, As extends Sending, All = Type> = Type extends unknown
  ? Written<D, Type, Needed, As> &
      ('id' extends Needed ? { id: string } : unknown) &
      ([All] extends [Type] ? unknown : { type: Type })
  : never

type ItemInput<D, Content, Needed, As extends Sending, Type = TypesOf<Content>> = [Type] extends [never]
  ? object
  : Content extends { linkage: true }
    ? Reference<Type> & { meta?: Meta }
    : ModelInput<D, Type, Needed, As>

type ReadonlyList<T> = T extends (infer Item)[] ? readonly Item[] : T

interface OtherInput<Route> {
  document: Stated<Route, 'body', object>
  json: Stated<Route, 'body', unknown>
  text: string
  bytes: BodyInit | Uint8Array
  form: Stated<Route, 'body', object> | URLSearchParams
  multipart: Stated<Route, 'body', object> | FormData
}

/** What a route takes as its body. */
export type RouteInput<D, Route, As extends Sending = 'linked'> = Route extends { body: infer Content }
  ?
      | (Content extends { kind: 'one' | 'many' }
          ? ReadonlyList<Wrapped<Content, ItemInput<D, Content, Stated<Route, 'needs'>, As>>>
          : Get<OtherInput<Route>, Get<Content, 'kind'>>)
      | (Content extends { optional: true } ? undefined : never)
  : undefined
