// Picks the reader for a dialect, and runs it within the limits.

import { fail } from '../../spec/json-api-error.js'
import { readDjango } from '../dialects/django-reader.js'
import { readDotnet } from '../dialects/dotnet-reader.js'
import { readDrupal } from '../dialects/drupal-reader.js'
import { readGraphiti } from '../dialects/graphiti-reader.js'
import { readJson } from '../dialects/json-reader.js'
import { readJsonapiResources } from '../dialects/jsonapi-resources-reader.js'
import { readKlaviyo } from '../dialects/klaviyo-reader.js'
import { readRansack } from '../dialects/ransack-reader.js'
import { readRsql } from '../dialects/rsql-reader.js'
import type { DialectName, FilterDialect, FilterNode, Parameter } from '../tree.js'
import { DIALECTS } from '../write-filter.js'
import type { FilterReader, ReaderContext } from './reader.js'
import { refuseSize, withSizeLimit } from './size.js'

const READERS: Record<DialectName | 'jsonapiResources', FilterReader> = {
  drupal: readDrupal,
  rsql: readRsql,
  dotnet: readDotnet,
  graphiti: readGraphiti,
  django: readDjango,
  ransack: readRansack,
  klaviyo: readKlaviyo,
  json: readJson,
  jsonapiResources: readJsonapiResources,
}

/** Drupal spends this many parameters on one condition. */
const PARAMETERS_PER_CONDITION = 4

/** The dialect that an option names. A user's own function has no reader, and so no name. */
export function toDialectName(given: DialectName | FilterDialect | undefined): DialectName | undefined {
  const names = Object.keys(DIALECTS) as DialectName[]
  if (typeof given === 'function') return names.find((name) => DIALECTS[name] === given)
  if (given === undefined || names.includes(given)) return given
  fail('invalid-query', `Unknown filterDialect: give one of ${names.join(', ')}`)
}

/** Reads the `filter` parameters of a request as a tree in the models' names and values. */
export function readFilter(
  dialect: DialectName,
  parameters: readonly Parameter[],
  context: ReaderContext,
): FilterNode | undefined {
  const allowance = dialect === 'drupal' ? PARAMETERS_PER_CONDITION : 1
  if (parameters.length > allowance * context.limits.maxFilterSize) refuseSize(context)
  return READERS[dialect](parameters, withSizeLimit(context))
}
