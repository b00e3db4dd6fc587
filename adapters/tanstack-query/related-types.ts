// Works out from the schema which resource types a read depends on, and which a write changes.
import { toList } from '../../src/codec/include-tree.js'
import { conditionsOf } from '../../src/filter/conditions.js'
import type { Filter } from '../../src/filter/tree.js'
import type { QueryOptions } from '../../src/query/build-query.js'
import { typesNamed, walkPath } from '../../src/schema/definition/field-path.js'
import type { ResourceTypes } from '../../src/schema/definition/resource-type.js'
import { isPlainObject } from '../../src/spec/json.js'

function filterPaths(filter: unknown, depth = 0): string[] {
  if (!isPlainObject(filter) || depth > 8) return []
  const { node } = filter as Partial<Filter>
  if (node?.op) return conditionsOf(node).map(({ path }) => path.join('.'))
  return Object.entries(filter).flatMap(([key, value]) => [
    key,
    ...filterPaths(value, depth + 1).map((path) => `${key}.${path}`),
  ])
}

/** The types that a query's result depends on: its own, and those that it includes, sorts or filters by. */
export function typesRead(
  types: ResourceTypes,
  roots: readonly string[],
  { include, sort, filter }: QueryOptions,
): string[] {
  const paths = [
    ...toList(include),
    ...toList(sort).map((key) => key.replace(/^-/, '')),
    ...filterPaths(filter),
  ]
  const fields = paths
    .flatMap((path) => walkPath(types, typesNamed(types, roots), path, 'byKey'))
    .flatMap((step) => step.fields)
  return [...roots, ...fields.flatMap((field) => (field.kind === 'attribute' ? [] : field.targets))]
}

/** The types that a write changes: its own, and those at the other end of an inverse that it sets or deletes. */
export function typesWritten(types: ResourceTypes, type: string, model?: object): string[] {
  const fields = types
    .get(type)
    ?.relationships.filter(({ key, inverse }) => inverse && (!model || key in model))
  return [type, ...(fields?.flatMap(({ targets }) => targets) ?? [])]
}
