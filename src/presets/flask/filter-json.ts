// The `filter` parameter of flask-rest-jsonapi as data: a list of conditions and groups.

import type { PreparedRequest } from '../../client/request/prepare.js'
import type { QueryOptions } from '../../query/build-query.js'
import { isObject, MAX_DEPTH } from '../../spec/json.js'
import { fail } from '../../spec/json-api-error.js'
import { type Parameter, printParameters, readParameters } from '../../spec/query-string.js'
import { mapParameters, parameterOf } from '../shared/parameters.js'
import { objectFilterOf } from '../shared/refusals.js'

/** One test of a field. With `has` or `any`, its value is a filter of the related resource. */
export interface Entry {
  name: string
  op: string
  val?: unknown
}

/** Gives what is to stand for an entry. `path` has the relationships that lead to it. */
export type EntryChange = (entry: Entry, path: readonly string[]) => object

const SHORT_FORM = /^filter\[([^\]]+)\](\[\])?$/
const NULL_TEST = /^filter\[([^\]]+)\]\[null\]=true$/
const STRING_OR_NUMBER = /"(?:[^"\\]|\\.)*"|-?\d[\d.e+-]*/gi

/** An integer that a number cannot hold is kept as text, which the database reads the same. */
function parseFilter(text: string): unknown[] {
  const exact = text.replace(STRING_OR_NUMBER, (token) => (/^-?\d{16,}$/.test(token) ? `"${token}"` : token))
  try {
    const parsed: unknown = JSON.parse(exact)
    if (Array.isArray(parsed)) return parsed
  } catch {
    // Refused below, without the parser's words, which quote the text.
  }
  return fail('invalid-query', 'The filter of flask-rest-jsonapi must be a JSON array')
}

function mapNode(node: unknown, change: EntryChange, path: readonly string[], depth: number): unknown {
  if (depth > MAX_DEPTH) fail('invalid-query', `The filter is nested deeper than ${MAX_DEPTH} levels`)
  if (Array.isArray(node)) return node.map((member) => mapNode(member, change, path, depth + 1))
  if (!isObject(node)) return node
  const { name, op, val } = node
  if (typeof name !== 'string' || typeof op !== 'string') {
    return Object.fromEntries(
      Object.entries(node).map(([key, inner]) => [key, mapNode(inner, change, path, depth + 1)]),
    )
  }
  if (op === 'has' || op === 'any') return { ...node, val: mapNode(val, change, [...path, name], depth + 1) }
  return change({ ...node, name, op }, path)
}

/** The request with each entry of its filter changed. If none changes, it is the same request. */
export function mapEntries(request: PreparedRequest, change: EntryChange): PreparedRequest {
  return mapParameters(request, ([name, text]) => {
    if (name !== 'filter') return [name, text]
    const given = parseFilter(text)
    const changed = JSON.stringify(mapNode(given, change, [], 1))
    return [name, changed === JSON.stringify(given) ? text : changed]
  })
}

/** The whole name of each field that the filter tests, such as `author__name`. */
export function namesIn(request: PreparedRequest): Set<string> {
  const names = new Set<string>()
  mapEntries(request, (entry, path) => {
    names.add([...path, entry.name].join('__'))
    return entry
  })
  return names
}

/** In a URL, `null` cannot be told from the text "null". So an object's test for it gets a short form of its own. */
export function withNullTests(options: QueryOptions): QueryOptions {
  const given = objectFilterOf(options)
  if (!given) return options
  const entries = Object.entries(given).map(([key, value]) => [key, value === null ? { null: true } : value])
  return { ...options, filter: Object.fromEntries(entries) }
}

function toEntries(parameters: readonly Parameter[]): Entry[] {
  const entries = new Map<string, Entry>()
  for (const [parameter, value] of parameters) {
    const [, emptyPath] = NULL_TEST.exec(`${parameter}=${value}`) ?? []
    if (emptyPath) {
      entries.set(parameter, { name: emptyPath.replaceAll('.', '__'), op: 'is_', val: null })
      continue
    }
    const [, path, list] = SHORT_FORM.exec(parameter) ?? []
    if (path === undefined)
      fail('unsupported-filter', `flask-rest-jsonapi has no ${parameter}; use a filter tree`)
    const name = path.replaceAll('.', '__')
    const earlier = entries.get(parameter)?.val
    if (Array.isArray(earlier)) earlier.push(value)
    else entries.set(parameter, list ? { name, op: 'in_', val: [value] } : { name, op: 'eq', val: value })
  }
  return [...entries.values()]
}

/** Moves each `filter[name]=value`, which older versions ignore, into the JSON filter. */
export function withoutShortForms(request: PreparedRequest): PreparedRequest {
  const parameters = readParameters(request.url.query)
  const short = parameters.filter(([name]) => name.startsWith('filter['))
  if (short.length === 0) return request
  const filter = JSON.stringify([
    ...parseFilter(parameterOf(request.url, 'filter') ?? '[]'),
    ...toEntries(short),
  ])
  const others = parameters.filter(([name]) => !/^filter($|\[)/.test(name))
  return { ...request, url: { ...request.url, query: printParameters([...others, ['filter', filter]]) } }
}
