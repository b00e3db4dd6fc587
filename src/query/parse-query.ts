// Reads a query string into the options that `buildQuery` takes. It needs no schema, and checks no name.

import { toList } from '../codec/include-tree.js'
import { failTooDeep } from '../codec/nested-value.js'
import { getOwn, isObject, type JsonObject, MAX_DEPTH, setOwn } from '../spec/json.js'
import { type Parameter, readParameters } from '../spec/query-string.js'

/** A parameter's text, or what its brackets and repeats make of several. */
export type QueryValue = string | QueryValue[] | { [key: string]: QueryValue }

/** What a query string asks for, in the server's own names. */
export interface UrlQuery {
  include?: string[]
  fields?: Record<string, string[]>
  /** A leading `-` sorts descending. */
  sort?: string[]
  page?: QueryValue
  filter?: QueryValue
  /** Every other parameter, and under its whole name any that does not nest. */
  params?: Record<string, QueryValue>
}

const NESTED_NAME = /^[^[\]]+(\[[^[\]]+\])*(\[\])?$/
const FIELDS = /^fields\[([^[\]]+)\]$/

/** A string is a URL or a path, unless it starts with a parameter. */
function queryOf(input: string | URL | URLSearchParams): string {
  const text = `${input}`
  const isAddress = /^([a-z][a-z\d+.-]*:\/\/|\/|[^=&]*\?)/i.test(text)
  return isAddress ? (/^[^?#]*\?([^#]*)/.exec(text)?.[1] ?? '') : text
}

/** Adds a value under a key. It gives `false` if the key holds an object, which a value cannot join. */
function addValue(holder: JsonObject, key: string, value: string | string[]): boolean {
  const earlier = getOwn(holder, key)
  if (isObject(earlier)) return false
  if (Array.isArray(earlier)) earlier.push(...[value].flat())
  else setOwn(holder, key, earlier === undefined ? value : [earlier, value].flat())
  return true
}

/** Adds a parameter at the place that its brackets name. It gives `false` if there can be no such place. */
function addNested(root: JsonObject, [name, value]: Parameter): boolean {
  const keys = name.split(/[[\]]+/, MAX_DEPTH + 1).filter(Boolean)
  if (keys.length > MAX_DEPTH) failTooDeep(keys[0])
  if (!NESTED_NAME.test(name)) return false
  const last = keys.pop() ?? name
  let holder = root
  for (const key of keys) {
    const child = getOwn(holder, key) ?? {}
    if (!isObject(child)) return false
    setOwn(holder, key, child)
    holder = child
  }
  return addValue(holder, last, name.endsWith('[]') ? [value] : value)
}

/** Makes a list of each object whose keys count up from 0. */
function withLists(value: unknown): QueryValue {
  if (!isObject(value)) return value as QueryValue
  const entries = Object.entries(value).map(([key, item]) => [key, withLists(item)] as const)
  const isList = entries.every(([key], index) => key === `${index}`)
  return isList ? entries.map(([, item]) => item) : Object.fromEntries(entries)
}

function extend(list: string[] | undefined, text: string): string[] {
  const extended = list ?? []
  for (const item of toList(text)) extended.push(item)
  return extended
}

/** Takes a parameter that is a list of field names, and gives `false` for any other. */
function addFieldList(query: UrlQuery, [name, value]: Parameter): boolean {
  if (name === 'include' || name === 'sort') {
    query[name] = extend(query[name], value)
    return true
  }
  const type = FIELDS.exec(name)?.[1]
  if (type === undefined) return false
  query.fields ??= {}
  setOwn(query.fields, type, extend(getOwn(query.fields, type), value))
  return true
}

/**
 * Reads the query of a URL, of a path, or a query string alone. Values stay text, and only `include`, `fields` and
 * `sort` are split at commas. To check a query against a schema, use `parseQuery` of `jsonapi-kit/server`.
 *
 * @example parseQuery('/articles?include=author&page[size]=10') // { include: ['author'], page: { size: '10' } }
 */
export function parseQuery(input: string | URL | URLSearchParams): UrlQuery {
  const query: UrlQuery = {}
  const nested: JsonObject = {}
  // Plain names go first, so that in `filter[tags]=a&filter=b` it is the longer name that stays whole.
  const parameters = readParameters(queryOf(input)).sort(
    ([a], [b]) => Number(a.includes('[')) - Number(b.includes('[')),
  )
  for (const parameter of parameters) {
    if (addFieldList(query, parameter) || addNested(nested, parameter)) continue
    addValue(nested, ...parameter)
  }
  for (const [name, value] of Object.entries(nested)) {
    if (name === 'page' || name === 'filter') query[name] = withLists(value)
    else {
      query.params ??= {}
      setOwn(query.params, name, withLists(value))
    }
  }
  return query
}
