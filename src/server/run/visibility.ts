import type { FilterNode } from '../../filter/tree.js'
import type { Schema } from '../../schema/definition/define-schema.js'
import { describeUnknown, typesNamed, walkPath } from '../../schema/definition/field-path.js'
import type { ResourceTypes } from '../../schema/definition/resource-type.js'
import { getOwn } from '../../spec/json.js'
import type { Exchange } from '../exchange.js'
import type { ServerOptions } from '../server-options.js'

const NOTHING: FilterNode = { op: 'oneOf', path: ['id'], value: [] }

/** Gives a rule the form that sources expect. A slip in one could show what it should hide, so it is an error. */
function checkRule(node: FilterNode, types: ResourceTypes, type: string): FilterNode {
  if (node.op === 'not') return { op: 'not', filter: checkRule(node.filter, types, type) }
  if (!('path' in node))
    return { op: node.op, filters: node.filters.map((filter) => checkRule(filter, types, type)) }
  const steps = walkPath(types, typesNamed(types, [type]), node.path.join('.'), 'byKey')
  const unknown = steps.find(
    ({ text, owners, fields }) => owners.length > 0 && fields.length === 0 && text !== 'id',
  )
  if (unknown) throw new Error(`In the rule for ${type}, ${describeUnknown(unknown, 'field', 'key')}`)
  if ('value' in node && node.value == null)
    throw new Error(`The rule for ${type} compares ${node.path.join('.')} with ${node.value}`)
  const isRelationship = steps.at(-1)?.fields.some(({ kind }) => kind !== 'attribute')
  return isRelationship ? { ...node, path: [...node.path, 'id'] } : node
}

/** The visibility rules of one request. Each is worked out at most once. */
export function createRuleOf(
  visible: ServerOptions<Schema>['visible'],
  types: ResourceTypes,
  context: unknown,
): Exchange['ruleOf'] {
  const rules = new Map<string, Promise<FilterNode | undefined>>()
  async function evaluate(type: string): Promise<FilterNode | undefined> {
    const rule = getOwn(visible, type)
    const visibility = rule ? await rule(context) : true
    if (visibility === true) return undefined
    // Anything but a filter hides all, so a rule that forgets to return fails closed.
    if (typeof visibility !== 'object' || !visibility) return NOTHING
    return checkRule('node' in visibility ? visibility.node : visibility, types, type)
  }
  return (type) =>
    rules.get(type) ?? (rules.set(type, evaluate(type)).get(type) as Promise<FilterNode | undefined>)
}
