import type { Declared } from '../codec/inspect.js'
import type { Identifier, Model } from '../codec/model.js'
import type { ErrorObject, Links, Meta } from '../spec/document.js'
import type { NoOptions } from './definition.js'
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
} from './field-types.js'

type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never

/** The items that a list certainly has. A list built at run time has none for certain. */
type Certain<List> = List extends readonly string[]
  ? true extends IsUnion<List>
    ? never
    : number extends List['length']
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

/** The relationships that a model certainly has, given the include paths that were certainly asked for. */
type PresentRelationships<
  Relationships,
  Sure,
  Maybe,
  Key = keyof Relationships,
> = Key extends keyof Relationships
  ? Relationships[Key] extends { kind: 'toOne'; options: { missing: 'skip' } }
    ? Key extends First<Maybe>
      ? never
      : KeysWith<Relationships, { linkage: 'always' }, Key>
    : Key extends First<Sure>
      ? Key
      : KeysWith<Relationships, { linkage: 'always' }, Key>
  : never

type PresentAttributes<Attributes, Key = keyof Attributes> = Key extends keyof Attributes
  ? undefined extends OutputOf<Attributes[Key]>
    ? never
    : Key
  : never

type DeclaredMembers<Options> = { [K in keyof Options & ('meta' | 'links')]: OutputOf<Options[K]> }

type Declarations<Resource, Relationships = RelationshipsOf<Resource>> = [
  (keyof Resource & ('meta' | 'links')) | KeysWith<Relationships, { meta: object } | { links: object }>,
] extends [never]
  ? unknown
  : Declared<
      { '': DeclaredMembers<Resource> } & {
        [K in keyof Relationships]: Relationships[K] extends { options: infer Options }
          ? DeclaredMembers<Options>
          : never
      }
    >

type Assemble<D, Type, Attributes, Relationships, Sure, Maybe, Fields, Sent, Present> = Flat<
  { type: Type; id: string } & {
    [K in ReadableKey<Attributes> & Sent & Present & string]: OutputOf<Attributes[K]>
  } & {
    [K in Exclude<ReadableKey<Attributes> & Sent, Present> & string]?: OutputOf<
      Attributes[K & keyof Attributes]
    >
  } & {
    [K in keyof Relationships & Sent & Present & string]: WithCardinality<
      Relationships[K],
      Related<D, Relationships[K], K, Sure, Maybe, Fields>
    >
  } & {
    [K in Exclude<keyof Relationships & Sent, Present> & string]?: WithCardinality<
      Relationships[K & keyof Relationships],
      Related<D, Relationships[K & keyof Relationships], K, Sure, Maybe, Fields>
    >
  } & Declarations<D[Type & keyof D]>
>

type MaybeSent<Fields, Type> = Type extends keyof Fields
  ? undefined extends Fields[Type]
    ? string
    : Possible<Fields[Type]>
  : string

type SurelySent<Fields, Type> = Type extends keyof Fields ? CertainInAll<NonNullable<Fields[Type]>> : string

/** The model of a type. `Sure` paths were included for certain, and `Maybe` paths may have been. */
type Shape<D, Type, Sure, Maybe, Fields> = Type extends keyof D
  ? Assemble<
      D,
      Type,
      AttributesOf<D[Type]>,
      RelationshipsOf<D[Type]>,
      Sure,
      Maybe,
      Fields,
      MaybeSent<Fields, Type>,
      SurelySent<Fields, Type> &
        (
          | PresentAttributes<AttributesOf<D[Type]>>
          | PresentRelationships<RelationshipsOf<D[Type]>, Sure, Maybe>
        )
    >
  : never

/** The model that a call with this `include` and these `fields` gives. */
export type Selected<D, Type, Include, Fields> =
  IsLoose<D> extends true ? Model : Shape<D, Type, CertainInAll<Include>, Possible<Include>, Fields>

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
