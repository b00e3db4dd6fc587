// Writes a nested value as parameters with brackets in their names.

import { failTooDeep } from '../codec/nested-value.js'
import type { Filter } from '../filter/tree.js'
import { isId } from '../spec/id.js'
import { isPlainObject, type JsonObject, MAX_DEPTH } from '../spec/json.js'
import { fail } from '../spec/json-api-error.js'
import type { Parameter } from '../spec/query-string.js'

/** How a list in `page`, `filter` or `params` is written: `a=1,2`, `a[]=1`, `a[0]=1` or `a=1&a=2`. */
export type ArrayFormat = 'comma' | 'brackets' | 'indices' | 'repeat'

/** How the keys and values at one place are spelled on the wire. Where there is none, they stay as they are. */
export interface Spelling {
  /** The wire form of one key of an object, and the spelling of what it holds. */
  member(key: string, object: JsonObject): { key: string; spelling?: Spelling | undefined }
  value(value: unknown): unknown
}

/** A place in a nested value. */
interface Place {
  name: string
  depth: number
  arrayFormat: ArrayFormat
  spelling: Spelling | undefined
  /** The parameters so far. */
  written: Parameter[]
}

export function refuse(name: string, problem: string): never {
  fail('invalid-query', `The parameter ${name} ${problem}`)
}

export function commaList(name: string, items: readonly string[]): string {
  if (items.some((item) => item.includes(','))) refuse(name, 'has an item with a comma, which would split it')
  return items.join()
}

export function childName(name: string, key: string): string {
  if (/[[\]]/.test(key)) refuse(name, 'has a key with a bracket, which would nest it')
  return `${name}[${key}]`
}

function toText(given: unknown, { name, spelling }: Place): string {
  const value = (spelling ? spelling.value(given) : given) as Partial<Date> | null
  // An invalid Date gives null, which must not pass for the value null.
  const json: unknown = value?.toJSON ? (value.toJSON() ?? Number.NaN) : value
  const hasText = json === null || typeof json === 'boolean' || isId(json) || Number.isFinite(json)
  return hasText ? `${json}` : refuse(name, 'holds a value that has no text form')
}

function suffixOf(arrayFormat: ArrayFormat, index: number): string {
  if (arrayFormat === 'indices') return `[${index}]`
  return arrayFormat === 'brackets' ? '[]' : ''
}

function writeList(list: readonly unknown[], place: Place): void {
  const items = list.filter((item) => item !== undefined)
  // Only indices can say which values belong to one item.
  const isNested = items.some((item) => Array.isArray(item) || isPlainObject(item))
  const arrayFormat = isNested ? 'indices' : place.arrayFormat
  if (arrayFormat === 'comma' || items.length === 0) {
    const texts = items.map((item) => toText(item, place))
    place.written.push([place.name, commaList(place.name, texts)])
    return
  }
  for (const [index, item] of items.entries()) {
    write(item, { ...place, name: place.name + suffixOf(arrayFormat, index), depth: place.depth + 1 })
  }
}

function writeObject(object: JsonObject, place: Place): void {
  const isTreeLike = (object.node as Filter['node'] | undefined)?.op
  if (isTreeLike) refuse(place.name, 'has a copy of a filter tree, or one beside other values')
  for (const [given, item] of Object.entries(object)) {
    const { key, spelling } = place.spelling?.member(given, object) ?? { key: given }
    write(item, { ...place, name: childName(place.name, key), depth: place.depth + 1, spelling })
  }
}

function write(value: unknown, place: Place): void {
  if (place.depth > MAX_DEPTH) failTooDeep(place.name.split('[')[0])
  if (Array.isArray(value)) writeList(value, place)
  else if (isPlainObject(value)) writeObject(value, place)
  else if (value !== undefined) place.written.push([place.name, toText(value, place)])
}

export function toParameters(
  name: string,
  value: unknown,
  arrayFormat: ArrayFormat = 'comma',
  spelling?: Spelling,
): Parameter[] {
  const written: Parameter[] = []
  write(value, { name, depth: 1, arrayFormat, spelling, written })
  return written
}
