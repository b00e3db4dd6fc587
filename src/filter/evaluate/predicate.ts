// Makes a function of a tree.

import type { JsonObject } from '../../spec/json.js'
import type { Condition, FilterNode } from '../tree.js'
import { comparableAt, compare } from './compare.js'
import { alongPath, type Resolve, type Test } from './follow-path.js'

type ValueCondition = Exclude<Condition, { op: 'isNull' }>

const SEARCHES = { contains: 'includes', startsWith: 'startsWith', endsWith: 'endsWith' } as const

/** The results of `compare` that each operator accepts. */
const ORDERS = { lt: [-1], lte: [-1, 0], gt: [1], gte: [0, 1] }

function inLowerCase(value: unknown): unknown {
  return typeof value === 'string' ? value.toLowerCase() : value
}

/** `ne` is given the test for `eq`. */
function toExactTest(condition: ValueCondition): Test {
  const toComparable = comparableAt(condition.path)
  switch (condition.op) {
    case 'contains':
    case 'startsWith':
    case 'endsWith': {
      const method = SEARCHES[condition.op]
      return (value) => typeof value === 'string' && value[method](condition.value)
    }
    case 'eq':
    case 'ne':
    case 'oneOf': {
      const values = condition.op === 'oneOf' ? condition.value : [condition.value]
      const wanted = new Set(values.map(toComparable))
      return (value) => wanted.has(toComparable(value))
    }
    default: {
      const bound = toComparable(condition.value)
      const orders = ORDERS[condition.op]
      return (value) => orders.includes(compare(toComparable(value), bound))
    }
  }
}

function toValueTest(condition: ValueCondition): Test {
  if (!condition.ignoreCase) return toExactTest(condition)
  const value = condition.op === 'oneOf' ? condition.value.map(inLowerCase) : inLowerCase(condition.value)
  // Text stays text, and a list a list.
  const test = toExactTest({ ...condition, value } as ValueCondition)
  return (given) => test(inLowerCase(given))
}

function toTest(condition: Condition): Test {
  if (condition.op === 'isNull') return (value) => value === undefined
  const test = toValueTest(condition)
  if (condition.op === 'ne') return (value) => value === undefined || !test(value)
  return (value) => value !== undefined && test(value)
}

/** A condition holds if any value at its path fits. A null fits `isNull` and `ne` alone. */
export function compileFilter(node: FilterNode, resolve: Resolve): (resource: JsonObject) => boolean {
  if ('path' in node) return alongPath(node, toTest(node), resolve)
  if (node.op === 'not') {
    const inner = compileFilter(node.filter, resolve)
    return (resource) => !inner(resource)
  }
  const parts = node.filters.map((filter) => compileFilter(filter, resolve))
  if (node.op === 'and') return (resource) => parts.every((part) => part(resource))
  return (resource) => parts.some((part) => part(resource))
}
