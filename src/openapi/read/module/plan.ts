// Decides which shapes get a constant of their own.
import type { ReadOptions } from '../api.js'
import type { Shape } from '../values/shape.js'
import { type Expression, partsOf } from './expression.js'
import { shapeExpression } from './shape-expression.js'

/** How deep shapes may nest in one constant before the next takes over. */
const MAX_INLINE_HEIGHT = 8
/** How deep the compiler is left to infer a type. Beyond it, constants state theirs. */
const MAX_INFERRED_HEIGHT = 10

/** One shape, and how the module holds it. */
export interface Step {
  shape: Shape
  expression: Expression
  inner: Step[]
  uses: number
  isConstant: boolean
  /** Whether it needs a written type, because the compiler cannot infer one. */
  isTyped: boolean
  /** How many levels of shapes lie in it, in all and short of other constants. */
  height: number
  inlineHeight: number
}

function discover(root: Expression, options: ReadOptions): Map<Shape, Step> {
  const steps = new Map<Shape, Step>()
  function stepsIn(expression: Expression): Step[] {
    return partsOf(expression).flatMap((part) => {
      if (part.kind !== 'shape') return []
      const { shape } = part
      const step = steps.get(shape) ?? {
        shape,
        expression: shapeExpression(shape, options),
        inner: [],
        uses: 0,
        isConstant: false,
        isTyped: false,
        height: 0,
        inlineHeight: 0,
      }
      step.uses++
      steps.set(shape, step)
      return step
    })
  }
  stepsIn(root)
  for (const step of steps.values()) step.inner = stepsIn(step.expression)
  return steps
}

/** The steps in the order in which a depth-first walk is done with them. It has its own stack, for long chains. */
function walk(start: Step, next: (step: Step) => Step[], seen: Set<Step>): Step[] {
  const done: Step[] = []
  const stack = seen.has(start) ? [] : [{ step: start, rest: next(start).values() }]
  seen.add(start)
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const step = top.rest.next().value
    if (!step) {
      done.push(top.step)
      stack.pop()
    } else if (!seen.has(step)) {
      seen.add(step)
      stack.push({ step, rest: next(step).values() })
    }
  }
  return done
}

/** The steps that lie on a cycle, by Kosaraju's second pass over the reversed edges. */
function findRecursive(order: Step[]): Set<Step> {
  const outer = new Map(order.map((step) => [step, [] as Step[]]))
  for (const step of order) for (const inner of step.inner) outer.get(inner)?.push(step)
  const seen = new Set<Step>()
  const groups = order.toReversed().map((step) => walk(step, (one) => outer.get(one) ?? [], seen))
  return new Set(groups.filter(([first, second]) => second || first?.inner.includes(first)).flat())
}

/** Whether a name would say more than the code does. */
function isWorthNaming({ shape: { form }, inner }: Step): boolean {
  if (form.kind === 'enum') return form.values.length > 1
  if (form.kind === 'object') return form.properties.length > 0 || inner.length > 0
  return form.kind === 'string'
    ? form.pattern !== undefined
    : inner.some(({ isConstant }) => !isConstant) || inner.length > 1
}

/** Decides which shapes become constants. Each comes after those that it uses, as far as cycles allow. */
export function planShapes(root: Expression, options: ReadOptions): Map<Shape, Step> {
  const seen = new Set<Step>()
  const order = [...discover(root, options).values()].flatMap((step) =>
    walk(step, ({ inner }) => inner, seen),
  )
  const recursive = findRecursive(order)
  const planned = new Set<Step>()
  for (const step of order) {
    const { shape, inner } = step
    for (const one of inner) {
      step.height = Math.max(step.height, one.height + 1)
      if (!one.isConstant) step.inlineHeight = Math.max(step.inlineHeight, one.inlineHeight + 1)
    }
    const isShared = (shape.isNamed || step.uses > 1) && isWorthNaming(step)
    // An inner step that is still to come closes a cycle, which only a constant can do.
    for (const one of inner.filter((other) => !planned.has(other))) one.isConstant = true
    step.isConstant ||= isShared || (!!shape.isNamed && !!shape.doc) || step.inlineHeight >= MAX_INLINE_HEIGHT
    const isDeep = step.height > MAX_INFERRED_HEIGHT
    step.isConstant ||= isDeep && (shape.form.kind === 'object' || step.height === MAX_INFERRED_HEIGHT + 1)
    step.isTyped = step.isConstant && (isDeep || recursive.has(step))
    planned.add(step)
  }
  return new Map(order.map((step) => [step.shape, step]))
}
