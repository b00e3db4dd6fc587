// The code of a module, before it is printed or run.
import type { Shape } from '../values/shape.js'

export interface Entry {
  key: string
  value: Expression
  doc?: string | undefined
}

/** Code as data. The module's text and the live schema both come from it, so they cannot differ. */
export type Expression =
  | { kind: 'json'; value: unknown }
  | { kind: 'regexp'; value: RegExp }
  /** An import, a global or a constant of the module. */
  | { kind: 'name'; name: string }
  | { kind: 'call'; on?: Expression; method: string; args: Expression[] }
  | { kind: 'list'; items: Expression[] }
  | { kind: 'record'; entries: Entry[] }
  | { kind: 'shape'; shape: Shape }

export function json(value: unknown): Expression {
  return { kind: 'json', value }
}

export function list(items: Expression[]): Expression {
  return { kind: 'list', items }
}

export function record(entries: Entry[]): Expression {
  return { kind: 'record', entries }
}

/** Calls a method of a value. */
export function call(on: Expression, method: string, ...args: Expression[]): Expression {
  return { kind: 'call', on, method, args }
}

/** Calls a function of zod. */
export function zod(method: string, ...args: Expression[]): Expression {
  return call({ kind: 'name', name: 'z' }, method, ...args)
}

/** Calls a function of this package. */
export function kit(method: 'attr' | 'defineSchema' | 'toMany' | 'toOne', ...args: Expression[]): Expression {
  return { kind: 'call', method, args }
}

/** An expression and all that it is made of, short of the insides of shapes. */
export function partsOf(expression: Expression): Expression[] {
  const parts = [expression]
  for (const part of parts) {
    if (part.kind === 'call') parts.push(...(part.on ? [part.on] : []), ...part.args)
    if (part.kind === 'list') for (const item of part.items) parts.push(item)
    if (part.kind === 'record') for (const { value } of part.entries) parts.push(value)
  }
  return parts
}
