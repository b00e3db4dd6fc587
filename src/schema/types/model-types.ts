import type { Declared } from '../../codec/model/inspect.js'
import type { Identifier, Model } from '../../codec/model/model.js'
import type { ErrorObject, Links, Meta } from '../../spec/document.js'
import type { NoOptions } from '../definition/definition.js'
import type {
  AttributesOf,
  DefinitionOf,
  Flat,
  IsLoose,
  KeysWith,
  OutputOf,
  ReadableKey,
  RelationshipsOf,
  TargetOf,
  TypeName,
  Without,
} from './field-types.js'

type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never

/** The items that a list certainly has. A list built at run time has none for certain. */
type Certain<List> = List extends readonly string[]
  ? number extends List['length']
    ? never
    : {
        [I in keyof List]: true extends IsUnion<List[I]> ? never : string extends List[I] ? never : List[I]
      }[number]
  : never

/** The items that every list of a union certainly has. */
type CertainInAll<List, Item = Certain<List>> = Item extends unknown
  ? false extends (List extends unknown ? (Item extends Certain<List> ? true : false) : never)
    ? never
    : Item
  : never

type Possible<List> = List extends readonly (infer Item)[] ? Item : never

type First<Path> = Path extends `${infer Head}.${string}` ? Head : Path

type Below<Path, Key extends string> = string extends Path
  ? string
  : Path extends `${Key}.${infer Rest}`
    ? Rest
    : never

type Identifiers<Type> = Type extends string ? Flat<Identifier<Type>> : never

type MissingOf<Field> = Field extends { options: { missing: infer Policy } } ? Policy : 'error'

type Delivered<D, Field, Key extends string, Sure, Maybe, Fields> =
  | Shape<D, TargetOf<Field>, Below<Sure, Key>, Below<Maybe, Key>, Fields>
  | ('identifier' extends MissingOf<Field> ? Identifiers<TargetOf<Field>> : never)
  | ('null' extends MissingOf<Field> ? null : never)

type Related<D, Field, Key extends string, Sure, Maybe, Fields> =
  | (Key extends First<Maybe> ? Delivered<D, Field, Key, Sure, Maybe, Fields> : never)
  | (Key extends First<Sure> ? never : Identifiers<TargetOf<Field>>)

/** Wraps the related type in a list, or adds `null`, as the relationship says. */
export type WithCardinality<Field, Item> = Field extends { kind: 'toMany' }
  ? Item[]
  : Field extends { options: { nullable: true } }
    ? Item | null
    : Item

type SkippedKey<
  Relationships,
  Key = KeysWith<Relationships, { missing: 'skip' }>,
> = Key extends keyof Relationships ? (Relationships[Key] extends { kind: 'toOne' } ? Key : never) : never

/** The relationships that a model certainly has, given the include paths that were asked for. */
type PresentRelationships<Relationships, Sure, Maybe> = Without<
  (First<Sure> & keyof Relationships) | KeysWith<Relationships, { linkage: 'always' }>,
  SkippedKey<Relationships> & First<Maybe>
>

type PresentAttributes<Attributes> = {
  [K in keyof Attributes]: undefined extends OutputOf<Attributes[K]> ? never : K
}[keyof Attributes]

type DeclaredMembers<Options> = { [K in keyof Options & ('meta' | 'links')]: OutputOf<Options[K]> }

type Declarations<Resource, Relationships = RelationshipsOf<Resource>> = [
  | (keyof Resource & ('meta' | 'links'))
  | KeysWith<Relationships, { meta: object }>
  | KeysWith<Relationships, { links: object }>,
] extends [never]
  ? unknown
  : Declared<
      { '': DeclaredMembers<Resource> } & {
        [K in keyof Relationships]: Relationships[K] extends { options: infer Options }
          ? DeclaredMembers<Options>
          : never
      }
    >

/** Has a model's keys, each required or optional. A key that is in both parts comes out required. */
type Skeleton<Sent extends PropertyKey, Present> = { type: unknown; id: unknown } & {
  [K in Sent & Present]: unknown
} & { [K in Sent]?: unknown }

type ValueOf<D, Type, Resource, Key, Sure, Maybe, Fields> = Key extends keyof AttributesOf<Resource>
  ? OutputOf<AttributesOf<Resource>[Key]>
  : Key extends keyof RelationshipsOf<Resource> & string
    ? WithCardinality<
        RelationshipsOf<Resource>[Key],
        Related<D, RelationshipsOf<Resource>[Key], Key, Sure, Maybe, Fields>
      >
    : Key extends 'type'
      ? Type
      : Key extends 'id'
        ? string
        : Declarations<Resource>[Key & keyof Declarations<Resource>]

/** One mapped type, so that a hover shows a flat object and a field's type is worked out only when it is read. */
type Assemble<D, Type, Resource, Keys, Sure, Maybe, Fields> = {
  -readonly [K in keyof Keys]: ValueOf<D, Type, Resource, K, Sure, Maybe, Fields>
} & {}

type MaybeSent<Fields, Type> = Type extends keyof Fields
  ? undefined extends Fields[Type]
    ? string
    : Possible<Fields[Type]>
  : string

type SurelySent<Fields, Type> = Type extends keyof Fields ? CertainInAll<NonNullable<Fields[Type]>> : string

type KeysOf<
  Resource,
  Sure,
  Maybe,
  Sent,
  SurelySent,
  Attributes = AttributesOf<Resource>,
  Relationships = RelationshipsOf<Resource>,
> = Skeleton<
  (ReadableKey<Attributes> | keyof Relationships) & Sent,
  (PresentAttributes<Attributes> | PresentRelationships<Relationships, Sure, Maybe>) & SurelySent
> &
  Declarations<Resource, Relationships>

type InstanceOf<Resource> = Resource extends { class: new () => infer Instance } ? Instance : unknown

/** The model of a type. `Sure` paths were included for certain, and `Maybe` paths may have been. */
type Shape<D, Type, Sure, Maybe, Fields> = Type extends keyof D
  ? InstanceOf<D[Type]> &
      Assemble<
        D,
        Type,
        D[Type],
        KeysOf<D[Type], Sure, Maybe, MaybeSent<Fields, Type>, SurelySent<Fields, Type>>,
        Sure,
        Maybe,
        Fields
      >
  : never

/**
 * The model that a call with this `include` and these `fields` gives. The test of `Include` always passes. It puts
 * off the work until that is known, so a signature that is only looked at costs the compiler little.
 */
export type Selected<D, Type, Include, Fields> = [IsLoose<D>, Include] extends [false, unknown]
  ? Shape<D, Type, CertainInAll<Include>, Possible<Include>, Fields>
  : Model

/** What narrows a model: the `include` and `fields` of a call. */
export interface Selection {
  include?: readonly string[]
  fields?: Readonly<Record<string, readonly string[] | undefined>>
}

/**
 * The model of a type, narrowed as a call with the same `include` and `fields` narrows it.
 *
 * @example type Row = ModelOf<typeof schema, 'articles', { include: ['author']; fields: { people: ['name'] } }>
 */
export type ModelOf<S, Type extends TypeName<S>, Query extends Selection = NoOptions> = Selected<
  DefinitionOf<S>,
  Type,
  'include' extends keyof Query ? Query['include'] : [],
  'fields' extends keyof Query ? NonNullable<Query['fields']> : NoOptions
>

type DeclaredOr<S, Member extends string, Fallback> = S extends {
  options: { [K in Member]: infer Validator }
}
  ? OutputOf<Validator>
  : Fallback

/** The types of a document's `meta`, `links` and error objects under a schema. */
export interface DocumentTypesOf<S> {
  meta: DeclaredOr<S, 'meta', Meta>
  links: DeclaredOr<S, 'links', Links>
  error: ErrorObject & DeclaredOr<S, 'error', unknown>
}
