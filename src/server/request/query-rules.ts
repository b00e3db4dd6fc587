// Works out, once for a server, what all of its queries are read by.

import type { KeyCase } from '../../codec/key-case.js'
import { toDialectName } from '../../filter/read/read-filter.js'
import type { Condition, DialectName, FilterDialect } from '../../filter/tree.js'
import type { Schema } from '../../schema/definition/define-schema.js'
import type { ResourceTypes } from '../../schema/definition/resource-type.js'
import { imitationOf, type ServedPreset } from '../imitate/imitations.js'
import { type Limits, toLimits } from '../limits.js'

export interface ParseOptions {
  /** How the API spells field names. Default: as the schema says. */
  keyCase?: KeyCase | undefined
  limits?: Partial<Limits> | undefined
  /** The dialect that `filter` is read in. Default, and for a function of your own: the server's own parameters. */
  filterDialect?: DialectName | FilterDialect | undefined
  /** Reads and answers as the server of this preset does. An option given beside it wins. */
  preset?: ServedPreset | undefined
}

/** How another server reads filters. */
export interface Filtering {
  dialect: DialectName
  /** The operators that ignore case there, though their names do not say so. */
  ignoresCase?: readonly Condition['op'][]
  /** Set where nulls follow SQL's logic: whether a to-one is reached by a join or a subquery. */
  sql?: 'joins' | 'subqueries'
}

export interface QueryRules {
  types: ResourceTypes
  limits: Limits
  /** Absent where filters are the server's own. */
  filtering: Filtering | undefined
}

/** The schema's types, in the spelling and at the paths that the options give them. */
export function toServedTypes(
  schema: Schema<unknown, unknown>,
  { keyCase, preset }: ParseOptions,
): ResourceTypes {
  const toPath = imitationOf(preset)?.toPath
  const { types } = schema.bind(keyCase ?? schema.bind().keyCase ?? preset?.options?.keyCase)
  if (!toPath) return types
  return new Map([...types].map(([name, type]) => [name, { ...type, path: toPath(type.path) }]))
}

function toFiltering({ filterDialect, preset }: ParseOptions): Filtering | undefined {
  const imitated = imitationOf(preset)?.filtering
  const dialect = toDialectName(filterDialect ?? imitated?.dialect ?? preset?.options?.filterDialect)
  return dialect && { ...imitated, dialect }
}

/** A size that is given moves the other along, where the two would cross. */
function toServedLimits({ limits = {}, preset }: ParseOptions): Limits {
  const imitated = imitationOf(preset)?.limits
  if (!imitated) return toLimits(limits)
  const usual = toLimits(imitated)
  const maxPageSize = limits.maxPageSize ?? Math.max(usual.maxPageSize, limits.pageSize ?? 0)
  return toLimits({
    ...limits,
    maxPageSize,
    pageSize: limits.pageSize ?? Math.min(usual.pageSize, maxPageSize),
  })
}

export function toQueryRules(schema: Schema<unknown, unknown>, options: ParseOptions): QueryRules {
  return {
    types: toServedTypes(schema, options),
    limits: toServedLimits(options),
    filtering: toFiltering(options),
  }
}
