// Writes the options of a request as a query string.

import { toList } from '../codec/include-tree.js'
import { toWireCase } from '../codec/key-case.js'
import type { NamingOptions, SchemaBinding } from '../codec/schema-binding.js'
import { type DialectName, type Filter, type FilterDialect, WRITE_FILTER } from '../filter/tree.js'
import { entriesOf } from '../spec/json.js'
import { type Parameter, printParameters } from '../spec/query-string.js'
import { type ArrayFormat, childName, commaList, refuse, toParameters } from './nested-parameters.js'
import { type FilterNaming, toFilterSpelling } from './object-filter.js'

export type { ArrayFormat }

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

/** Gives the wire names of the fields of the type that is asked for. */
interface Naming extends FilterNaming {
  /** If `strict`, a step that the schema does not know is an error. */
  toWirePath(path: string, from?: string, strict?: 'include' | 'fields'): string
}

function toNaming({ schema: given, keyCase, type }: QueryFormat): Naming {
  const schema: SchemaBinding | undefined = given?.bind(keyCase)
  const rename = toWireCase(keyCase)
  function toWirePath(path: string, from = type, strict?: 'include' | 'fields'): string {
    if (schema) return schema.toWirePath(path, from, strict)
    return rename ? path.split('.').map(rename).join('.') : path
  }
  return { schema, type, toWirePath }
}

function listParameter(
  name: string,
  list: QueryOptions['sort'],
  toWire: (item: string) => string,
): Parameter[] {
  return list == null ? [] : [[name, commaList(name, toList(list).map(toWire))]]
}

/** `include`, `fields` and `sort`. An empty list means none in the first two, and nothing at all in `sort`. */
function fieldListParameters(
  { include, fields, sort }: QueryOptions,
  { type, toWirePath }: Naming,
): Parameter[] {
  const toSortKey = (key: string): string => key.replace(/[^-].*/, (path) => toWirePath(path))
  return [
    ...listParameter('include', include, (path) => toWirePath(path, type, 'include')),
    ...[...entriesOf<QueryOptions['sort']>(fields)].flatMap(([owner, list]) =>
      listParameter(childName('fields', owner), list, (field) => toWirePath(field, owner, 'fields')),
    ),
    ...listParameter('sort', sort, toSortKey).filter(([, keys]) => keys !== ''),
  ]
}

/** A tree that was spread beside other values is none, and is refused as an object. */
function isTree(filter: unknown): filter is Filter {
  return !!(filter as Filter | undefined)?.[WRITE_FILTER] && Object.keys(filter as Filter).length === 1
}

function filterParameters(filter: QueryOptions['filter'], format: QueryFormat, naming: Naming): Parameter[] {
  if (isTree(filter)) return filter[WRITE_FILTER](filter.node, { ...naming, dialect: format.filterDialect })
  return toParameters('filter', filter ?? undefined, format.arrayFormat, toFilterSpelling(naming))
}

function otherParameters({ params, filter }: QueryOptions, { arrayFormat }: QueryFormat): Parameter[] {
  return [...entriesOf(params)].flatMap(([name, value]) => {
    if (name === 'filter' && filter) refuse(name, 'is given twice')
    return toParameters(name, value, arrayFormat)
  })
}

/**
 * Writes a query string, without the `?`.
 *
 * @example buildQuery({ include: ['author'], page: { size: 10 } }) // include=author&page%5Bsize%5D=10
 */
export function buildQuery(options: QueryOptions, format: QueryFormat = {}): string {
  const naming = toNaming(format)
  const parameters = [
    ...fieldListParameters(options, naming),
    ...toParameters('page', options.page ?? undefined, format.arrayFormat),
    ...filterParameters(options.filter, format, naming),
    ...otherParameters(options, format),
  ]
  for (const [name, value] of parameters) {
    if (/\p{Cs}/u.test(`${name}=${value}`)) refuse(name, 'holds a lone surrogate')
  }
  return printParameters(parameters)
}
