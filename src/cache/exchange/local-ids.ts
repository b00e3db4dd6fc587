// A `lid` holds only within its request, but pending writes show side by side in one table.

import type { ResourceIdentifier } from '../../spec/document.js'
import { isObject, type JsonObject } from '../../spec/json.js'
import { findEntry, type Table } from '../store/table.js'

/** The members of a request's document that lead to resources and identifiers. */
const LEADING_ON = ['data', 'included', 'ref', 'atomic:operations']

/** A copy of a document in which each `lid` that a pending write already shows starts with `prefix`. */
export function withFreeLids(table: Table, value: unknown, prefix: string): unknown {
  if (Array.isArray(value)) return value.map((item) => withFreeLids(table, item, prefix))
  if (!isObject(value)) return value
  const copy: JsonObject = { ...value }
  const { type, lid, relationships } = value
  if (lid != null && findEntry(table, { type, lid } as ResourceIdentifier)?.state.asked)
    copy.lid = prefix + lid
  for (const member of LEADING_ON)
    if (member in value) copy[member] = withFreeLids(table, value[member], prefix)
  if (isObject(relationships)) {
    const pairs = Object.entries(relationships).map(([name, each]) => [
      name,
      withFreeLids(table, each, prefix),
    ])
    copy.relationships = Object.fromEntries(pairs)
  }
  return copy
}
