// Writes the query options of a call as its route wants them.

import { toList } from '../../codec/include-tree.js'
import type { QueryOptions } from '../../query/build-query.js'
import { getOwn, isPlainObject } from '../../spec/json.js'
import { fail } from '../../spec/json-api-error.js'
import type { Route } from './table.js'

function joinItems(name: string, items: readonly unknown[], separator: string): string {
  const texts = items.map((item) => (item instanceof Date ? item.toJSON() : `${item}`))
  if (texts.some((text) => text.includes(separator)))
    fail('invalid-query', `The parameter ${name} has an item with "${separator}", which would split it`)
  return texts.join(separator)
}

/** `name` is the parameter so far, which is empty for `params`. */
function joinLists<Value>(value: Value, name: string, separators: Readonly<Record<string, string>>): Value {
  const separator = getOwn(separators, name)
  if (Array.isArray(value) && separator) return joinItems(name, value, separator) as Value
  const leadsToList = Object.keys(separators).some((listed) => !name || listed.startsWith(`${name}[`))
  if (!isPlainObject(value) || !leadsToList) return value
  const members = Object.entries(value).map(([key, member]) => [
    key,
    joinLists(member, name ? `${name}[${key}]` : key, separators),
  ])
  // The spread keeps the symbol that marks a filter tree.
  return { ...value, ...Object.fromEntries(members) }
}

export function withJoinedLists({ filter, page, params }: QueryOptions, { separators }: Route): QueryOptions {
  if (!separators) return { params }
  return {
    filter: joinLists(filter, 'filter', separators),
    page: joinLists(page, 'page', separators),
    params: joinLists(params, '', separators),
  }
}

/** The include paths in the models' names. A call may also give one as the server spells it. */
export function includedPaths({ include }: QueryOptions, route: Route): string[] {
  const keys = new Map(Object.entries(route.include ?? {}).map(([key, spelling]) => [spelling, key]))
  return toList(include ?? []).map((path) => keys.get(path) ?? path)
}
