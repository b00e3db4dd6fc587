// Writes a tree as query parameters, in the dialect that a call asks for.

import { getOwn } from '../spec/json.js'
import { fail } from '../spec/json-api-error.js'
import { checkFilter } from './check.js'
import { django } from './dialects/django.js'
import { dotnet } from './dialects/dotnet.js'
import { drupal } from './dialects/drupal.js'
import { graphiti } from './dialects/graphiti.js'
import { json } from './dialects/json.js'
import { jsonapiResources } from './dialects/jsonapi-resources.js'
import { klaviyo } from './dialects/klaviyo.js'
import { ransack } from './dialects/ransack.js'
import { rsql } from './dialects/rsql.js'
import type { DialectName, FilterContext, FilterDialect, FilterNode, Parameter } from './tree.js'

export const DIALECTS: Record<DialectName, FilterDialect> = {
  drupal,
  rsql,
  dotnet,
  graphiti,
  django,
  ransack,
  jsonapiResources,
  klaviyo,
  json,
}

function toDialect(given: FilterContext['dialect']): FilterDialect {
  if (typeof given === 'function') return given
  const dialect = getOwn(DIALECTS, String(given))
  if (dialect) return dialect
  const problem =
    given === undefined ? 'A filter tree needs the filterDialect option' : 'Unknown filterDialect'
  fail('invalid-query', `${problem}: give a function, or one of ${Object.keys(DIALECTS).join(', ')}`)
}

function isParameter(given: unknown): boolean {
  return Array.isArray(given) && given.length === 2 && given.every((part) => typeof part === 'string')
}

/** Checks a tree and writes it in the dialect that the context asks for. */
export function writeFilter(node: FilterNode, context: FilterContext): Parameter[] {
  const dialect = toDialect(context.dialect)
  const { filter, shapes } = checkFilter(node, context)
  const parameters = dialect(filter, { type: context.type, shapeOf: (path) => shapes.get(path.join('.')) })
  // With no parameters the request would ask for everything.
  if (!Array.isArray(parameters) || parameters.length === 0 || !parameters.every(isParameter)) {
    fail('unsupported-filter', 'The filterDialect must return at least one [name, value] pair of strings')
  }
  return parameters
}
