// Reads Ransack's predicates as jsonapi.rb passes them on: `filter[title_or_author_name_cont_any]=a,b`.

import { quote } from '../../spec/quote.js'
import { allOf, groupOf, negationOf } from '../conditions.js'
import { type Bracketed, onlyValue, readBrackets } from '../read/brackets.js'
import { readLike } from '../read/like.js'
import { type Operation, type Operator, readFlag, toNode } from '../read/operation.js'
import type { ReaderContext } from '../read/reader.js'
import { splitList } from '../read/size.js'
import { findUnderscoredPath } from '../read/spelling.js'
import type { FilterNode, Parameter } from '../tree.js'

interface Predicate extends Operator {
  isPattern?: boolean
  /** What is compared, for a predicate whose own value only says yes or no. */
  fixed?: 'null' | 'blank' | 'true' | 'false'
}

const SHAPE = 'filter[attribute_predicate]'

const PREDICATES: Record<string, Predicate> = {
  eq: { op: 'eq' },
  not_eq: { op: 'eq', isNegated: true },
  in: { op: 'eq', takesList: true },
  not_in: { op: 'eq', takesList: true, isNegated: true },
  lt: { op: 'lt' },
  lteq: { op: 'lte' },
  gt: { op: 'gt' },
  gteq: { op: 'gte' },
  cont: { op: 'contains' },
  not_cont: { op: 'contains', isNegated: true },
  i_cont: { op: 'contains', ignoreCase: true },
  not_i_cont: { op: 'contains', ignoreCase: true, isNegated: true },
  start: { op: 'startsWith' },
  not_start: { op: 'startsWith', isNegated: true },
  end: { op: 'endsWith' },
  not_end: { op: 'endsWith', isNegated: true },
  matches: { op: 'eq', isPattern: true },
  does_not_match: { op: 'eq', isPattern: true, isNegated: true },
  null: { op: 'eq', fixed: 'null' },
  not_null: { op: 'eq', fixed: 'null', isNegated: true },
  blank: { op: 'eq', fixed: 'blank' },
  present: { op: 'eq', fixed: 'blank', isNegated: true },
  true: { op: 'eq', fixed: 'true' },
  not_true: { op: 'eq', fixed: 'true', isNegated: true },
  false: { op: 'eq', fixed: 'false' },
  not_false: { op: 'eq', fixed: 'false', isNegated: true },
}

/** The longest comes first, since `not_eq` also ends in `eq`. */
const PREDICATE_NAMES = Object.keys(PREDICATES).sort((one, other) => other.length - one.length)

/** What the name of a parameter says. */
interface Search {
  parameter: string
  paths: string[]
  pathsJoinedBy: 'and' | 'or'
  predicate: Predicate
  /** Set by `_all` and `_any`. */
  valuesJoinedBy: 'and' | 'or' | undefined
}

/** Ransack drops a condition on a name that it does not know. Here that is refused, so that a typo shows. */
function readPath(context: ReaderContext, attribute: string, parameter: string): string {
  const path = findUnderscoredPath(context, attribute) ?? attribute
  const { kind } = context.requireField(path, parameter)
  if (kind === 'attribute' || kind === 'id') return path
  context.refuse(parameter, `${quote(attribute)} is a relationship; compare ${quote(`${attribute}_id`)}`)
}

function readName(context: ReaderContext, { parameter, keys }: Bracketed): Search {
  const [name] = keys
  const stem = name.replace(/_(any|all)$/, '')
  const predicateName = PREDICATE_NAMES.find((each) => stem.endsWith(`_${each}`)) ?? ''
  const predicate = PREDICATES[predicateName]
  if (!predicate || keys.length > 1) {
    context.refuse(
      parameter,
      `A filter parameter looks like ${SHAPE}; there are ${Object.keys(PREDICATES).join(', ')}`,
    )
  }
  const attributes = stem.slice(0, -predicateName.length - 1)
  const quantifier = name.endsWith('_all') ? 'and' : 'or'
  return {
    parameter,
    paths: attributes
      .replace(/_or_$/, '')
      .split(/_or_|_and_/)
      .map((attribute) => readPath(context, attribute, parameter)),
    pathsJoinedBy: attributes.includes('_or_') ? 'or' : 'and',
    predicate,
    valuesJoinedBy: stem === name ? undefined : quantifier,
  }
}

/** Blank values are dropped, as those of an empty search form are meant to be. */
function readValues(context: ReaderContext, group: Bracketed, search: Search): string[] {
  const isList = search.predicate.takesList || search.valuesJoinedBy !== undefined
  if (!isList) return [onlyValue(context, group).trim()].filter((value) => value !== '')
  const values = group.isItemised ? group.values : splitList(context, group.values[0])
  return values.filter((value) => value.trim() !== '')
}

function toFixedTest(context: ReaderContext, operation: Operation & Predicate): FilterNode {
  const { fixed, path, parameter } = operation
  if (fixed === 'true' || fixed === 'false') return toNode(context, { ...operation, values: [fixed] })
  const mayBeEmpty = fixed === 'blank' && context.requireField(path, parameter).isText
  return toNode(context, { ...operation, values: mayBeEmpty ? [null, ''] : [null] })
}

/** Through a to-many, a negated predicate says that no member fits. */
function toTest(
  context: ReaderContext,
  { parameter, predicate }: Search,
  path: string,
  values: string[],
): FilterNode {
  const operation = { ...predicate, parameter, path, values, isNegated: false }
  if (predicate.fixed) {
    const test = toFixedTest(context, operation)
    const isWanted = readFlag(context, values.join(), parameter) !== !!predicate.isNegated
    return isWanted ? test : negationOf(test)
  }
  const test = toNode(context, {
    ...operation,
    ...(predicate.isPattern && readLike(context, values[0], parameter)),
  })
  return predicate.isNegated ? negationOf(test) : test
}

function readGroup(context: ReaderContext, group: Bracketed): FilterNode | undefined {
  const search = readName(context, group)
  const values = readValues(context, group, search)
  if (values.length === 0) return undefined
  const tests = search.paths.map((path) => {
    if (!search.valuesJoinedBy) return toTest(context, search, path, values)
    const each = values.map((value) => toTest(context, search, path, [value]))
    return groupOf(search.valuesJoinedBy, each)
  })
  return groupOf(search.pathsJoinedBy, tests)
}

export function readRansack(
  parameters: readonly Parameter[],
  context: ReaderContext,
): FilterNode | undefined {
  return allOf(readBrackets(context, parameters, SHAPE).map((group) => readGroup(context, group)))
}
