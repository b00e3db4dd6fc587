// Reads a query string against a schema.

import { toList } from '../../codec/include-tree.js'
import type { FilterNode, Parameter } from '../../filter/tree.js'
import { describeUnknown, walkPath } from '../../schema/definition/field-path.js'
import { setOwn } from '../../spec/json.js'
import { isMemberName } from '../../spec/member-name.js'
import { badRequest, quote } from '../http-error.js'
import { parseFilter } from './filter/parse-filter.js'
import { type PageQuery, parsePage } from './page.js'
import { type QueryScope, resolveField } from './query-field.js'

/** A query that was checked against a schema, in the models' names and values. */
export interface Query {
  include?: string[]
  fields?: Record<string, string[]>
  /** A leading `-` sorts descending. */
  sort?: string[]
  page?: PageQuery
  filter?: FilterNode
  /** The parameters that are the application's own. */
  params?: Record<string, string | string[]>
}

function parseInclude(scope: QueryScope, list: string): string[] {
  const { maxIncludeDepth, maxPaths } = scope.limits
  const parameter = 'include'
  const steps = new Set<string>()
  return [...new Set(toList(list))].map((path) => {
    if (path.split('.', maxIncludeDepth + 1).length > maxIncludeDepth) {
      throw badRequest(`An include path may have at most ${maxIncludeDepth} steps`, { parameter })
    }
    const keys: string[] = []
    for (const step of walkPath(scope.types, scope.roots, path, 'byName')) {
      const field = step.fields.find(({ kind }) => kind !== 'attribute')
      if (!field) throw badRequest(describeUnknown(step, 'relationship', 'name'), { parameter })
      keys.push(field.key)
      steps.add(keys.join('.'))
    }
    if (steps.size > maxPaths)
      throw badRequest(`include may have at most ${maxPaths} steps in all`, { parameter })
    return keys.join('.')
  })
}

function parseSort(scope: QueryScope, list: string): string[] {
  const parameter = 'sort'
  const keys = toList(list)
  if (keys.length > scope.limits.maxPaths)
    throw badRequest(`sort may have at most ${scope.limits.maxPaths} keys`, { parameter })
  return keys.map((key) => {
    const { path, relationships } = resolveField(scope, key.replace(/^-/, ''), parameter)
    if (relationships.includes('toMany'))
      throw badRequest(`${quote(key)} passes through a to-many, so it has no one value to sort by`, {
        parameter,
      })
    const direction = key.startsWith('-') ? '-' : ''
    return direction + path.join('.')
  })
}

function parseFields(scope: QueryScope, parameters: readonly Parameter[]): Record<string, string[]> {
  const fields: Record<string, string[]> = {}
  for (const [parameter, list] of parameters) {
    const name = /^fields\[([^[\]]+)\]$/.exec(parameter)?.[1]
    const type = scope.types.get(name ?? '')
    if (!type)
      throw badRequest(name ? `${quote(name)} is not a type` : 'fields must be written as fields[type]', {
        parameter,
      })
    if (Object.hasOwn(fields, type.name))
      throw badRequest(`${parameter} is given twice; use one comma-separated list`, { parameter })
    // Identity is always sent, so asking for it is harmless.
    const names = [...new Set(toList(list))].filter((text) => text !== 'id' && text !== 'type')
    const keys = names.flatMap((text) => {
      // An attribute and a relationship may share a wire name.
      const named = [...type.byKey.values()].filter(
        (field) => field.name === text && !(field.kind === 'attribute' && field.writeOnly),
      )
      if (named.length > 0) return named.map(({ key }) => key)
      throw badRequest(describeUnknown({ text, owners: [type], fields: [] }, 'field', 'name'), { parameter })
    })
    setOwn(fields, type.name, keys)
  }
  return fields
}

function onlyValue(family: string, parameters: readonly Parameter[]): string {
  const odd = parameters.find(([name], index) => name !== family || index > 0)
  if (odd) throw badRequest(`${family} must be given once, as a comma-separated list`, { parameter: odd[0] })
  return parameters[0]?.[1] ?? ''
}

/** Whether what follows a family's name is only `[]`, `[member]` and `[dotted.members]`. */
function isWellFormed(name: string, family: string): boolean {
  if (name === family) return true
  if (!name.endsWith(']')) return false
  const keys = name.slice(family.length + 1, -1).split('][')
  return keys.every((key) => key === '' || key.split('.').every(isMemberName))
}

function addParams(query: Query, family: string, parameters: readonly Parameter[]): void {
  if (!isMemberName(family) || /^[a-z]+$/.test(family)) {
    const detail = `${quote(family)} is not a parameter of JSON:API; an application's own needs a character outside a-z`
    throw badRequest(detail, { parameter: parameters[0]?.[0] ?? family })
  }
  query.params ??= {}
  for (const [name, value] of parameters) {
    if (!isWellFormed(name, family)) {
      const detail = `${quote(name)} is malformed; each pair of brackets is empty or holds a member name`
      throw badRequest(detail, { parameter: name })
    }
    const earlier = Object.hasOwn(query.params, name) ? query.params[name] : undefined
    if (Array.isArray(earlier)) earlier.push(value)
    else setOwn(query.params, name, earlier === undefined ? value : [earlier, value])
  }
}

function toFamilies(search: URLSearchParams): Map<string, Parameter[]> {
  const families = new Map<string, Parameter[]>()
  for (const parameter of search) {
    const family = parameter[0].split('[', 1)[0] ?? ''
    const members = families.get(family) ?? []
    members.push(parameter)
    families.set(family, members)
  }
  return families
}

/** Reads a query string. `includeScope` differs at a relationship's URL, where paths start from the owner. */
export function readQuery(scope: QueryScope, search: URLSearchParams, includeScope = scope): Query {
  const query: Query = {}
  for (const [family, parameters] of toFamilies(search)) {
    if (family === 'include') query.include = parseInclude(includeScope, onlyValue(family, parameters))
    else if (family === 'sort') query.sort = parseSort(scope, onlyValue(family, parameters))
    else if (family === 'fields') query.fields = parseFields(scope, parameters)
    else if (family === 'page') query.page = parsePage(parameters, scope.limits) ?? {}
    else if (family !== 'filter') addParams(query, family, parameters)
    else {
      const filter = parseFilter(scope, parameters)
      if (filter) query.filter = filter
    }
  }
  return query
}
