/** An object whose members are not known yet. */
export type JsonObject = Record<string, unknown>

/** A replacement for the global `JSON`, for example one that keeps 64-bit numbers. */
export interface Json {
  parse(text: string): unknown
  stringify(value: unknown): string | undefined
}

/** How many levels of arrays and objects one value may have. */
export const MAX_DEPTH = 512

/** Whether a value is an object and not an array. */
export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** Whether a value is an object literal, from this realm or another. */
export function isPlainObject(value: unknown): value is JsonObject {
  return isObject(value) && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value)
}

/** The value if it is an object. PHP servers send `[]`, and others `null`, for an empty one. */
export function asObject<T>(value: T): NonNullable<T> | undefined {
  return isObject(value) ? value : undefined
}

/** Reads an own member, so that a name such as `constructor` never finds the prototype's. */
export function getOwn<T>(object: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return object && Object.hasOwn(object, key) ? object[key] : undefined
}

/** Writes an own member, also when it is named `__proto__`. */
export function setOwn(object: JsonObject, key: string, value: unknown): void {
  if (key !== '__proto__') object[key] = value
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true })
}

/** The pairs of an object, or of something that lists its own, such as `Headers` or `URLSearchParams`. */
export function entriesOf<Value = unknown>(given: object | null | undefined): Iterable<[string, Value]> {
  return given && Symbol.iterator in given
    ? (given as Iterable<[string, Value]>)
    : Object.entries(given ?? {})
}

/** The built-in class of a value, such as `Date`. Unlike `instanceof`, it knows one from another realm. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1)
}
