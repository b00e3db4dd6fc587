import { parse } from '@rsql/parser'
import fc from 'fast-check'
import {
  and,
  contains,
  endsWith,
  eq,
  gt,
  isNull,
  lte,
  ne,
  not,
  oneOf,
  or,
  startsWith,
} from 'jsonapi-kit/filter'
import { expect, test } from 'vitest'
import { select, trees } from './logic.js'
import { articles, awkwardText, dialect, seeded } from './write.js'

const { pairs, text, refusal } = dialect('rsql')
const parsed = (filter) => parse(pairs(filter)[0][1])

test.each([
  ["title=='Dune';views=gt=3", and(eq('title', 'Dune'), gt('views', 3))],
  ["(a==true,b!='null');c=le=-1.5", and(or(eq('a', true), ne('b', 'null')), lte('c', -1.5))],
  ["a=='*x*';b=='x*';c!='*x'", and(contains('a', 'x'), startsWith('b', 'x'), not(endsWith('c', 'x')))],
  ['a=out=(1,2),b=isnull=false', not(and(oneOf('a', [1, 2]), isNull('b')))],
  ["author.name=='O\\'Neil\\\\'", eq('author.name', "O'Neil\\")],
  ["at=gt='2024-01-02T00:00:00.000Z'", gt('at', new Date('2024-01-02'))],
])('rsql writes %s', (expected, filter) => {
  expect(text(filter)).toBe(`filter=${expected}`)
})

test('a relationship is compared by its id, and tested for null by its name', () => {
  expect(text(or(eq('author', '9'), isNull('author')), articles)).toBe(
    "filter=author.id=='9',author=isnull=true",
  )
})

test.each([eq('a', 'x*'), ne('a', '*x'), oneOf('a', ['*x', 'y']), startsWith('a', '*'), contains('a', '')])(
  'what Elide would read as another wildcard is refused (%#)',
  (filter) => expect(refusal(filter)).toMatch(/^unsupported-filter: The rsql dialect cannot .* \(at "a"\)$/),
)

test('a field name with a space, which could bring in the word "or", is refused', () => {
  expect(refusal(eq('a or b', 1))).toMatch(/^unsupported-filter/)
})

test('an independent parser reads every value back as one value', () => {
  const values = awkwardText.filter((value) => !/^\*|\*$/.test(value))
  fc.assert(
    fc.property(values, values, (one, other) => {
      expect(parsed(and(eq('a', one), oneOf('b', [one, other])))).toMatchObject({
        operator: ';',
        left: { left: { selector: 'a' }, operator: '==', right: { value: one } },
        right: { left: { selector: 'b' }, operator: '=in=', right: { value: [one, other] } },
      })
      if (one) expect(parsed(contains('a', one)).right).toMatchObject({ value: `*${one}*` })
    }),
    seeded,
  )
})

test('what an independent parser reads selects the same rows as the tree', () => {
  const ops = { '==': 'eq', '!=': 'ne', '=lt=': 'lt', '=le=': 'lte', '=gt=': 'gt', '=ge=': 'gte' }
  function toNode({ type, operator, left, right }) {
    if (type === 'LOGIC')
      return { op: operator === ';' ? 'and' : 'or', filters: [toNode(left), toNode(right)] }
    const path = [left.selector]
    if (ops[operator]) return { op: ops[operator], path, value: Number(right.value) }
    const node =
      operator === '=isnull=' ? { op: 'isNull', path } : { op: 'oneOf', path, value: right.value.map(Number) }
    return operator === '=out=' || right.value === 'false' ? { op: 'not', filter: node } : node
  }
  fc.assert(
    fc.property(trees, (tree) => {
      expect(select(toNode(parsed(tree)))).toEqual(select(tree.node))
    }),
    seeded,
  )
})
