import { toList } from '../codec/include-tree.js'
import { toWireCase } from '../codec/key-case.js'
import { failTooDeep } from '../codec/nested-value.js'
import type { NamingOptions } from '../codec/schema-binding.js'
import {
  type DialectName,
  type Filter,
  type FilterDialect,
  type Parameter,
  WRITE_FILTER,
} from '../filter/tree.js'
import { isId } from '../spec/id.js'
import { entriesOf, isPlainObject, MAX_DEPTH } from '../spec/json.js'
import { fail } from '../spec/json-api-error.js'

/** How a list in `page`, `filter` or `params` is written: `a=1,2`, `a[]=1`, `a[0]=1` or `a=1&a=2`. */
export type ArrayFormat = 'comma' | 'brackets' | 'indices' | 'repeat'

/** What a request asks for. */
export interface QueryOptions<Path extends string = string> {
  /** Relationship paths to send along, such as `'comments.author'`. */
  include?: Path | readonly Path[] | undefined
  /** The fields to send for each type. */
  fields?: Readonly<Record<string, string | readonly string[] | undefined>> | undefined
  /** Sort keys by priority; a leading `-` sorts descending. */
  sort?: string | readonly string[] | undefined
  /** Paging parameters, such as `{ number: 2, size: 20 }`. */
  page?: object | string | number | undefined
  /** An object that nests into brackets, a string sent as it is, or a tree from `jsonapi-kit/filter`. */
  filter?: object | string | undefined
  /** Any other parameters. */
  params?: object | undefined
}

/** How the server wants a query written. */
export interface QueryFormat extends NamingOptions {
  /** Default: `'comma'`. */
  arrayFormat?: ArrayFormat | undefined
  /** How to write a filter tree. A tree without a dialect is an error. */
  filterDialect?: DialectName | FilterDialect | undefined
  /** The type that is asked for. With a schema, its names apply and `include` and `fields` are checked. */
  type?: string | undefined
}

function refuse(name: string, problem: string): never {
  fail('invalid-query', `The parameter ${name} ${problem}`)
}

function toText(name: string, value: unknown): string {
  // An invalid Date gives null, which must not pass for the value null.
  const json = (value as Date | null)?.toJSON ? ((value as Date).toJSON() ?? Number.NaN) : value
  return json === null || typeof json === 'boolean' || isId(json) || Number.isFinite(json)
    ? `${json}`
    : refuse(name, 'holds a value that has no text form')
}

function commaList(name: string, items: readonly string[]): string {
  if (items.some((item) => item.includes(','))) refuse(name, 'has an item with a comma, which would split it')
  return items.join()
}

function child(name: string, key: string): string {
  if (/[[\]]/.test(key)) refuse(name, 'has a key with a bracket, which would nest it')
  return `${name}[${key}]`
}

/**
 * Writes a query string, without the `?`.
 *
 * @example buildQuery({ include: ['author'], page: { size: 10 } }) // include=author&page%5Bsize%5D=10
 */
export function buildQuery(options: QueryOptions, format: QueryFormat = {}): string {
  const { arrayFormat = 'comma', type } = format
  const { include, fields, sort, page, filter, params } = options
  const schema = format.schema?.bind(format.keyCase)
  const rename = toWireCase(format.keyCase)
  const parameters: Parameter[] = []

  function toWirePath(path: string, from = type, strict?: 'include' | 'fields'): string {
    return schema?.toWirePath(path, from, strict) ?? (rename ? path.split('.').map(rename).join('.') : path)
  }

  function addList(name: string, list: QueryOptions['sort'], toWire: (item: string) => string): void {
    if (list != null) parameters.push([name, commaList(name, toList(list).map(toWire))])
  }

  /** `path` is the field that the keys so far lead to; it is absent outside `filter`. */
  function add(name: string, value: unknown, depth: number, path?: string): void {
    if (depth > MAX_DEPTH) failTooDeep(name.split('[')[0])
    if (Array.isArray(value)) {
      const items = value.filter((item) => item !== undefined)
      const isNested = items.some((item) => Array.isArray(item) || isPlainObject(item))
      if (!items.length || (arrayFormat === 'comma' && !isNested)) {
        const texts = items.map((item) => toText(name, item))
        parameters.push([name, commaList(name, texts)])
      } else {
        for (const [index, item] of items.entries()) {
          const suffix =
            isNested || arrayFormat === 'indices' ? `[${index}]` : arrayFormat === 'brackets' ? '[]' : ''
          add(name + suffix, item, depth + 1, path)
        }
      }
    } else if (isPlainObject(value)) {
      if ((value.node as Filter['node'] | undefined)?.op)
        refuse(name, 'has a copy of a filter tree, or one beside other values')
      for (const [key, item] of Object.entries(value)) {
        // Drupal's `memberOf` is syntax, not a field.
        const isField = path !== undefined && !(key === 'memberOf' && depth > 2)
        const wireKey = isField
          ? toWirePath(path + key)
              .split('.')
              .slice(-key.split('.').length)
              .join('.')
          : key
        add(child(name, wireKey), item, depth + 1, isField ? `${path + key}.` : undefined)
      }
    } else if (value !== undefined) parameters.push([name, toText(name, value)])
  }

  addList('include', include, (path) => toWirePath(path, type, 'include'))
  for (const [of, list] of entriesOf<QueryOptions['sort']>(fields)) {
    addList(child('fields', of), list, (field) => toWirePath(field, of, 'fields'))
  }
  addList('sort', sort, (key) => key.replace(/[^-].*/, (path) => toWirePath(path)))
  add('page', page ?? undefined, 1)
  const tree = filter as Filter | undefined
  if (tree?.[WRITE_FILTER] && !Object.keys(tree)[1]) {
    const write = tree[WRITE_FILTER]
    for (const parameter of write(tree.node, { dialect: format.filterDialect, type, schema, toWirePath }))
      parameters.push(parameter)
  } else add('filter', filter ?? undefined, 1, '')
  for (const [name, value] of entriesOf(params)) {
    if (name === 'filter' && filter) refuse(name, 'is given twice')
    add(name, value, 1)
  }

  for (const parameter of parameters)
    if (/\p{Cs}/u.test(`${parameter}`)) refuse(parameter[0], 'holds a lone surrogate')
  return new URLSearchParams(parameters).toString()
}
