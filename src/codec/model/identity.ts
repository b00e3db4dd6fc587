import { isObject, type JsonObject } from '../../spec/json.js'
import { knownField, type Origin, originOf } from './origin.js'

/** The keys that are no fields. Beside `@meta`, as in a draft's identifiers, `meta` is none either. */
type NamingKey<T> = 'type' | 'id' | 'lid' | ('@meta' extends keyof T ? 'meta' | '@meta' : never)

/** The members of a union that have fields. The brand keeps the other branch of a check from being `never`. */
export type Loaded<T> = T extends object
  ? keyof T extends NamingKey<T>
    ? never
    : T & { readonly '~loaded': true }
  : unknown extends T
    ? { type: string; id: string; [field: string]: unknown }
    : never

/** Whether a key is part of what names a resource, not a field. */
export function isIdentityKey(key: string): boolean {
  return key === 'type' || key === 'id' || key === 'lid'
}

/** Whether a related value is a whole model, and not just the `{ type, id }` of one that was not sent. */
export function isLoaded<T>(value: T): value is T & Loaded<T> {
  return isObject(value) && (!!originOf(value) || !Object.keys(value).every(isIdentityKey))
}

/** Whether a value has no fields, but only names a resource and perhaps says something of the link to it. */
export function isBareIdentifier(value: JsonObject): boolean {
  return Object.keys(value).every((key) => isIdentityKey(key) || key === 'meta' || key === '@meta')
}

/**
 * What a related value says of the link to it, such as the alt text of an image in Drupal. On a whole model `meta` may
 * be a field, so it counts only if the model, or else the document of its `owner`, shows that it is none.
 */
export function linkageMetaOf(value: JsonObject, owner?: Origin): unknown {
  if (!value.meta && !value['@meta']) return undefined
  const own = originOf(value)
  if (!own && isBareIdentifier(value)) return value['@meta'] ?? value.meta
  const origin =
    own ?? owner?.reading.originsWithId?.(`${value.id}`).find(({ model }) => model.type === value.type)
  return origin && !knownField(origin, 'meta') ? value.meta : undefined
}

/** Whether a value names a resource. */
export function isIdentifiable(value: unknown): value is JsonObject {
  return isObject(value) && typeof value.type === 'string' && (value.id ?? value.lid) != null
}

/** Whether a value looks like the content of a relationship that is not empty. */
export function looksRelated(value: unknown): boolean {
  return Array.isArray(value) ? !!value[0] && value.every(isIdentifiable) : isIdentifiable(value)
}

/** Whether a model's field is a relationship: by how the model was decoded, else by its value. */
export function isRelationship(model: JsonObject, key: string, origin = originOf(model)): boolean {
  const field = knownField(origin, key)
  return field ? field.member === 'relationships' : looksRelated(model[key])
}

/** One string for each resource: equal for two values that name the same one. */
export function identityOf({ type, id, lid }: { type?: unknown; id?: unknown; lid?: unknown }): string {
  return JSON.stringify(id === undefined ? [type, null, lid] : [type, `${id}`])
}
