// Works out the `visible` rules of a request. A slip in one could show what it should hide, so it is an error.

import type { Condition, FilterNode } from '../../filter/tree.js'
import type { Schema } from '../../schema/definition/define-schema.js'
import { describeUnknown, typesNamed, walkPath } from '../../schema/definition/field-path.js'
import type { ResourceTypes } from '../../schema/definition/resource-type.js'
import { getOwn, isPlainObject } from '../../spec/json.js'
import type { Handling } from '../handling.js'
import type { ServerOptions } from '../server-options.js'

const NOTHING: FilterNode = { op: 'oneOf', path: ['id'], value: [] }

const TEXT_OPERATORS = ['contains', 'startsWith', 'endsWith']
const COMPARISONS = ['eq', 'ne', 'lt', 'lte', 'gt', 'gte']

/** A missing value, or a whole object in place of its id, differs from everything, so `ne` would show all. */
function isComparable(value: unknown): boolean {
  if (value === undefined || value === null || typeof value === 'function') return false
  if (Array.isArray(value) || isPlainObject(value) || value instanceof Promise) return false
  return !Number.isNaN(value instanceof Date ? value.getTime() : value)
}

function checkValues(node: Condition, type: string): void {
  if (node.op === 'isNull') return
  if (node.op === 'oneOf' && Array.isArray(node.value) && node.value.every(isComparable)) return
  if (TEXT_OPERATORS.includes(node.op) && typeof node.value === 'string') return
  if (COMPARISONS.includes(node.op) && isComparable(node.value)) return
  throw new Error(`The rule for ${type} compares ${node.path.join('.')} with ${node.value}, by ${node.op}`)
}

function checkCondition(node: Condition, types: ResourceTypes, type: string): Condition {
  const steps = walkPath(types, typesNamed(types, [type]), node.path.join('.'), 'byKey')
  const unknown = steps.find(
    ({ text, owners, fields }) => owners.length > 0 && fields.length === 0 && text !== 'id',
  )
  if (unknown) throw new Error(`In the rule for ${type}, ${describeUnknown(unknown, 'field', 'key')}`)
  checkValues(node, type)
  const isRelationship = steps.at(-1)?.fields.some(({ kind }) => kind !== 'attribute')
  return isRelationship ? { ...node, path: [...node.path, 'id'] } : node
}

/** Gives a rule the form that sources expect. */
function checkRule(node: FilterNode, types: ResourceTypes, type: string): FilterNode {
  if (node.op === 'not') return { op: 'not', filter: checkRule(node.filter, types, type) }
  if ('path' in node) return checkCondition(node, types, type)
  if (node.op !== 'and' && node.op !== 'or') throw new Error(`The rule for ${type} is not a filter`)
  if (node.op === 'and' && node.filters.length === 0)
    throw new Error(`The rule for ${type} has an empty and(); return true to show everything`)
  return { op: node.op, filters: node.filters.map((filter) => checkRule(filter, types, type)) }
}

/** The visibility rules of one request. Each is worked out at most once. */
export function createRuleOf(
  visible: ServerOptions<Schema>['visible'],
  types: ResourceTypes,
  context: unknown,
): Handling['ruleOf'] {
  const rules = new Map<string, Promise<FilterNode | undefined>>()
  async function evaluate(type: string): Promise<FilterNode | undefined> {
    const rule = getOwn(visible, type)
    const visibility = rule === undefined || (await rule(context))
    if (visibility === true) return undefined
    // Anything but a filter hides all, so a rule that forgets to return fails closed.
    if (typeof visibility !== 'object' || !visibility) return NOTHING
    return checkRule('node' in visibility ? visibility.node : visibility, types, type)
  }
  return (type) => {
    const rule = rules.get(type) ?? evaluate(type)
    rules.set(type, rule)
    return rule
  }
}
