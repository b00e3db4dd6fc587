import fc from 'fast-check'
import { and, eq, gt, gte, isNull, lt, lte, ne, not, oneOf, or } from 'jsonapi-kit/filter'

// SQL's three truth values, ordered so that AND is the least and OR the greatest.
const UNKNOWN = 0.5

const COMPARE = {
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  lt: (a, b) => a < b,
  lte: (a, b) => a <= b,
  gt: (a, b) => a > b,
  gte: (a, b) => a >= b,
  oneOf: (a, list) => list.includes(a),
}

/** Whether a row meets a node of a tree, as SQL would judge it. */
function truth(node, row) {
  if (node.op === 'not') return 1 - truth(node.filter, row)
  if (node.filters)
    return Math[node.op === 'and' ? 'min' : 'max'](...node.filters.map((one) => truth(one, row)))
  const value = row[node.path[0]]
  if (node.op === 'isNull') return Number(value === null)
  return value === null ? UNKNOWN : Number(COMPARE[node.op](value, node.value))
}

const rows = [null, 0, 1, 2].flatMap((a) => [null, 0, 1, 2].map((b) => ({ a, b })))

/** The rows that a node selects. */
export function select(node) {
  return rows.filter((row) => truth(node, row) === 1)
}

const field = fc.constantFrom('a', 'b')
const number = fc.integer({ min: 0, max: 2 })

/** Trees over the fields of `rows`. */
export const trees = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 3 },
    fc
      .tuple(fc.constantFrom(eq, ne, lt, lte, gt, gte), field, number)
      .map(([op, path, value]) => op(path, value)),
    fc
      .tuple(field, fc.array(number, { minLength: 1, maxLength: 3 }))
      .map(([path, list]) => oneOf(path, list)),
    field.map(isNull),
    tie('tree').map(not),
    fc
      .tuple(fc.constantFrom(and, or), fc.array(tie('tree'), { minLength: 1, maxLength: 3 }))
      .map(([op, filters]) => op(...filters)),
  ),
})).tree
