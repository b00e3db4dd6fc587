// Works out, once for a server, what all of its queries are read by.

import type { KeyCase } from '../../codec/key-case.js'
import { toDialectName } from '../../filter/read/read-filter.js'
import type { Condition, DialectName, FilterDialect } from '../../filter/tree.js'
import type { Schema } from '../../schema/definition/define-schema.js'
import type { ResourceTypes } from '../../schema/definition/resource-type.js'
import { type Limits, toLimits } from '../limits.js'

export interface ParseOptions {
  /** How the API spells field names. Default: as the schema says. */
  keyCase?: KeyCase | undefined
  limits?: Partial<Limits> | undefined
  /** The dialect that `filter` is read in. Default, and for a function of your own: the server's own parameters. */
  filterDialect?: DialectName | FilterDialect | undefined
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

export function toQueryRules(schema: Schema<unknown, unknown>, options: ParseOptions): QueryRules {
  const dialect = toDialectName(options.filterDialect)
  return {
    types: schema.bind(options.keyCase).types,
    limits: toLimits(options.limits),
    filtering: dialect && { dialect },
  }
}
