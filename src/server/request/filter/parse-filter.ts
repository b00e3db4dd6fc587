// Lends the schema to a dialect's reader.

import { readFilter } from '../../../filter/read/read-filter.js'
import type { KnownField, ReaderContext } from '../../../filter/read/reader.js'
import { type Reach, withSqlNulls } from '../../../filter/read/sql-nulls.js'
import type { Condition, FilterNode, Parameter } from '../../../filter/tree.js'
import { walkPath } from '../../../schema/definition/field-path.js'
import { badRequest, HttpError } from '../../http-error.js'
import { type QueryField, type QueryScope, resolveField } from '../query-field.js'
import { toCondition } from './condition.js'
import { canHold, holdsText } from './value.js'

function kindOf({ attribute, relationships }: QueryField, path: string): KnownField['kind'] {
  if (attribute) return 'attribute'
  return relationships[path.split('.').length - 1] ?? 'id'
}

function requireField(scope: QueryScope, path: string, parameter: string): KnownField {
  const field = resolveField(scope, path, parameter)
  const attribute = field.members.length === 0 ? field.attribute : undefined
  return {
    kind: kindOf(field, path),
    toManyCount: field.relationships.filter((kind) => kind === 'toMany').length,
    isText: !!attribute && holdsText(attribute),
    holds: (text) => !!attribute && canHold(attribute, text),
  }
}

function findField(scope: QueryScope, path: string): KnownField | undefined {
  try {
    return requireField(scope, path, 'filter')
  } catch (error) {
    if (error instanceof HttpError) return undefined
    throw error
  }
}

function namesAfter({ types, roots }: QueryScope, steps: readonly string[]): string[] {
  const owners = walkPath(types, roots, [...steps, 'id'].join('.'), 'byName').at(-1)?.owners ?? []
  return owners.flatMap((owner) => ['id', ...owner.byName.keys()])
}

export function toReaderContext(scope: QueryScope): ReaderContext {
  return {
    types: scope.roots.map(({ name }) => name),
    limits: scope.limits,
    namesAfter: (steps) => namesAfter(scope, steps),
    findField: (path) => findField(scope, path),
    requireField: (path, parameter) => requireField(scope, path, parameter),
    toCondition: (condition) => toCondition(scope, condition),
    refuse(parameter, detail): never {
      throw badRequest(detail, { parameter })
    },
  }
}

function reachOf(scope: QueryScope, { path }: Condition): Reach {
  const { relationships } = resolveField(scope, path.join('.'), 'filter', 'byKey')
  if (relationships.includes('toMany')) return 'toMany'
  return relationships.length > 0 && scope.filtering?.sql === 'subqueries' ? 'subquery' : 'column'
}

/** Reads the `filter` family. The server's own parameters are those of the `json` dialect. */
export function parseFilter(scope: QueryScope, parameters: readonly Parameter[]): FilterNode | undefined {
  const filter = readFilter(scope.filtering?.dialect ?? 'json', parameters, toReaderContext(scope))
  if (!filter || !scope.filtering?.sql) return filter
  return withSqlNulls(filter, (condition) => reachOf(scope, condition))
}
