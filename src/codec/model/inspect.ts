import type {
  JsonApiDocument,
  Linkage,
  Links,
  Meta,
  RelationshipObject,
  ResourceIdentifier,
  ResourceObject,
} from '../../spec/document.js'
import { asObject, getOwn } from '../../spec/json.js'
import { linkageIn } from '../../spec/relationship.js'
import { knownField, type Origin, originOf } from './origin.js'

/** Carries, in the type alone, the `meta` and `links` that a schema declares for a model. */
export interface Declared<Types> {
  readonly '~declared'?: Types
}

export type DeclaredType<M, Name, Member extends string, Fallback> = '~declared' extends keyof M
  ? NonNullable<M['~declared']> extends { [K in Name & string]: { [P in Member]: infer Value } }
    ? Value
    : Fallback
  : Fallback

/** The name of a relationship. One that arrived with only links is no key of the model. */
export type RelationshipName<M> = (keyof M & string) | (string & {})

function relationshipOf(origin: Origin, key: string): RelationshipObject | undefined {
  const field = knownField(origin, key)
  const name = (field?.member === 'relationships' && field.name) || key
  return getOwn(asObject(origin.resource.relationships), name)
}

function memberOf(origin: Origin | undefined, member: 'meta' | 'links', key = ''): unknown {
  const holder = origin && (key ? relationshipOf(origin, key) : origin.resource)
  return origin?.declared?.get(key)?.[member] ?? asObject(holder?.[member])
}

/** The links of a decoded model, or of one of its relationships. */
export function linksOf<M extends object, const Name extends RelationshipName<M> = ''>(
  model: M | null | undefined,
  relationship?: Name,
): DeclaredType<M, Name, 'links', Links> | undefined {
  const origin = originOf(model)
  const links = memberOf(origin, 'links', relationship) as Links | undefined
  // The schema that declared the type validated the value.
  return (links && (origin?.reading.resolveLinks?.(links) ?? links)) as never
}

/** The meta of a decoded model, or of one of its relationships. */
export function metaOf<M extends object, const Name extends RelationshipName<M> = ''>(
  model: M | null | undefined,
  relationship?: Name,
): DeclaredType<M, Name, 'meta', Meta> | undefined {
  // The schema that declared the type validated the value.
  return memberOf(originOf(model), 'meta', relationship) as never
}

function withTextId(identifier: ResourceIdentifier): ResourceIdentifier {
  const id: unknown = identifier?.id
  return typeof id === 'number' || typeof id === 'bigint' ? { ...identifier, id: `${id}` } : identifier
}

/** The identifiers of a relationship as they came, each with its own meta. */
export function linkageOf<M extends object>(
  model: M | null | undefined,
  relationship: RelationshipName<M>,
): Linkage | undefined {
  const origin = originOf(model)
  const linkage = origin && linkageIn(relationshipOf(origin, relationship))
  return Array.isArray(linkage) ? linkage.map(withTextId) : linkage && withTextId(linkage)
}

/** The resource object that a model was decoded from. */
export function resourceOf(model: object | null | undefined): ResourceObject | undefined {
  return originOf(model)?.resource
}

/** The wire document that a model was decoded from. */
export function documentOf(model: object | null | undefined): JsonApiDocument | undefined {
  return originOf(model)?.reading.document
}
