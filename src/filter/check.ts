// Checks a tree before a dialect writes it, and gives it wire names and values.

import type { FieldShape, FilterField } from '../codec/filter-field.js'
import { isObject } from '../spec/json.js'
import { fail } from '../spec/json-api-error.js'
import { isDate } from './is-date.js'
import { MAX_LEVELS, MAX_PARTS } from './limits.js'
import type { Condition, FilterContext, FilterNode, FilterValue } from './tree.js'

type Checked = FilterNode<FilterValue>

/** A tree that a dialect can be given, and what the schema knows of each of its dotted wire paths. */
export interface CheckedFilter {
  filter: Checked
  shapes: ReadonlyMap<string, FieldShape>
}

/** A path under the model's names and the wire's. */
interface Place {
  name: string
  path: readonly string[]
  field: FilterField | undefined
}

/** The characters of a JSON:API member name. */
const STEP = /^[-\w \u0080-\uffff]+$/

function refuse(problem: string): never {
  fail('invalid-query', `The filter ${problem}`)
}

function checkSteps(steps: readonly string[]): readonly string[] {
  if (!Array.isArray(steps) || steps.length === 0) refuse('has a path that is not a string')
  if (steps.length > MAX_LEVELS || !steps.every((step) => typeof step === 'string' && STEP.test(step))) {
    refuse(`has a path that is not a chain of field names: ${JSON.stringify(steps.join('.').slice(0, 100))}`)
  }
  return steps
}

function isFilterValue(value: unknown): value is FilterValue {
  if (isDate(value)) return !Number.isNaN(value.getTime())
  if (typeof value === 'number') return Number.isFinite(value)
  return typeof value === 'string' || typeof value === 'boolean' || typeof value === 'bigint'
}

function checkValue(value: unknown, { name, field }: Place): FilterValue {
  if (value === undefined || value === null) refuse(`compares "${name}" with ${value}`)
  // Checked before a codec too, which might make something valid of it.
  if (typeof value === 'number' && !isFilterValue(value)) {
    refuse(`compares "${name}" with a number that is not finite`)
  }
  if (isDate(value) && !isFilterValue(value)) refuse(`compares "${name}" with an invalid date`)
  const wire = field ? field.toWire(value) : value
  // A date of another realm, such as Jest's, becomes one that a dialect knows with `instanceof`.
  if (isFilterValue(wire)) return isDate(wire) && !(wire instanceof Date) ? new Date(wire) : wire
  refuse(`compares "${name}" with something other than a string, a number, a boolean or a date`)
}

function nullTest({ name, path, field }: Place): Checked {
  if (field?.shape.relationships[path.length - 1] === 'toMany') {
    refuse(`tests "${name}" for null, which a to-many never is`)
  }
  return { op: 'isNull', path }
}

function checkList(values: readonly unknown[], place: Place): Checked {
  const { name, path } = place
  if (!Array.isArray(values) || values.length === 0) {
    refuse(`needs an array of at least one value for "${name}"`)
  }
  const value = [...values].filter((item) => item !== null).map((item) => checkValue(item, place))
  if (value.length === values.length) return { op: 'oneOf', path, value }
  // In SQL, a null in a list matches nothing.
  if (value.length === 0) return nullTest(place)
  return { op: 'or', filters: [{ op: 'oneOf', path, value }, nullTest(place)] }
}

function checkCondition(condition: Condition, place: Place): Checked {
  const { name, path, field } = place
  if ('ignoreCase' in condition) refuse(`ignores the case of "${name}", which only a server's reader can say`)
  switch (condition.op) {
    case 'isNull':
      return nullTest(place)
    case 'oneOf':
      return checkList(condition.value, place)
    case 'contains':
    case 'startsWith':
    case 'endsWith':
      if (typeof condition.value !== 'string') refuse(`searches "${name}" for something other than a string`)
      if (field && !field.isText) refuse(`searches "${name}", which does not hold plain text`)
      return { op: condition.op, path, value: condition.value }
    case 'eq':
    case 'ne':
    case 'lt':
    case 'lte':
    case 'gt':
    case 'gte':
      if (condition.value === null && condition.op === 'eq') return nullTest(place)
      if (condition.value === null && condition.op === 'ne') return { op: 'not', filter: nullTest(place) }
      return { op: condition.op, path, value: checkValue(condition.value, place) }
    default:
      refuse(`has an unknown operator for "${name}"`)
  }
}

/** A node counts as one part, and a list as one for each value. */
function sizeOf(node: FilterNode): number {
  return node.op === 'oneOf' && Array.isArray(node.value) ? node.value.length : 1
}

/** Refuses what no dialect should see, and turns the paths and values of the rest into their wire form. */
export function checkFilter(root: FilterNode, { schema, type, toWirePath }: FilterContext): CheckedFilter {
  const shapes = new Map<string, FieldShape>()
  const places = new Map<string, Place>()
  let parts = 0

  function toPlace(steps: readonly string[]): Place {
    const name = checkSteps(steps).join('.')
    const known = places.get(name)
    if (known) return known
    const field = schema?.filterField(name, type)
    const place = { name, field, path: checkSteps(field?.path ?? toWirePath(name).split('.')) }
    if (field) shapes.set(place.path.join('.'), field.shape)
    places.set(name, place)
    return place
  }

  function check(node: FilterNode, level: number): Checked {
    if (!isObject(node as unknown)) refuse('has something other than a filter in and(), or() or not()')
    if (level > MAX_LEVELS) refuse(`is cyclic or nested deeper than ${MAX_LEVELS} levels`)
    parts += sizeOf(node)
    if (parts > MAX_PARTS) refuse(`has more than ${MAX_PARTS} parts`)
    switch (node.op) {
      case 'not':
        return { op: 'not', filter: check(node.filter, level + 1) }
      case 'and':
      case 'or': {
        if (!Array.isArray(node.filters) || node.filters.length === 0) refuse(`has an empty ${node.op}()`)
        const filters = Array.from(node.filters, (filter) => check(filter, level + 1))
        return filters.length === 1 ? (filters[0] as Checked) : { op: node.op, filters }
      }
      default:
        return checkCondition(node, toPlace(node.path))
    }
  }

  return { filter: check(root, 1), shapes }
}
