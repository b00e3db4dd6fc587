// The forms of text, numbers and enums.
import { toRegExp } from '../../values/pattern.js'
import type { Form, NumberForm, Scalar, StringForm } from '../../values/shape.js'
import { toBound } from './keyword-faults.js'
import { textOf, type View, valuesOf } from './view.js'

/** The tightest of a keyword's bounds. One that no safe number can pass says nothing. */
export function boundOf(
  view: View,
  keyword: string,
  pick: (...bounds: number[]) => number,
): number | undefined {
  const bounds = valuesOf(view, keyword)
    .map(toBound)
    .filter((value): value is number => value !== undefined && Math.abs(value) < Number.MAX_SAFE_INTEGER)
  return bounds.length > 0 ? pick(...bounds) : undefined
}

function patternOf(view: View): string | undefined {
  const [first, ...others] = view.parts.filter((part) => typeof part.pattern === 'string')
  for (const part of others.filter(({ pattern }) => pattern !== first?.pattern))
    view.source.warn(part, 'a value has several patterns, and this one is not checked')
  const pattern = first?.pattern as string | undefined
  if (!pattern || toRegExp(pattern)) return pattern || undefined
  view.source.warn(first, 'its pattern is not a JavaScript regular expression, and is not checked')
  return undefined
}

export function stringForm(view: View): StringForm {
  return {
    kind: 'string',
    format: textOf(view, 'format'),
    isUrl: view.source.isOwn && textOf(view, 'format') === 'uri',
    pattern: patternOf(view),
    min: boundOf(view, 'minLength', Math.max) || undefined,
    max: boundOf(view, 'maxLength', Math.min),
  }
}

export function numberForm(view: View, type: 'number' | 'integer'): NumberForm {
  const isWide =
    /int64|long/.test(textOf(view, 'format') ?? '') ||
    valuesOf(view, 'maximum').some((bound) => typeof bound === 'number' && bound > Number.MAX_SAFE_INTEGER)
  const range = isWide ? 'wide' : 'safe'
  const min = boundOf(view, 'minimum', Math.max)
  const max = boundOf(view, 'maximum', Math.min)
  // OpenAPI 3.0 marks a bound as exclusive with true, where 3.1 gives the number.
  const excludesMin = valuesOf(view, 'exclusiveMinimum').includes(true)
  const excludesMax = valuesOf(view, 'exclusiveMaximum').includes(true)
  return {
    kind: 'number',
    integer: type === 'integer' ? range : undefined,
    min: excludesMin ? undefined : min,
    max: excludesMax ? undefined : max,
    above: excludesMin ? min : boundOf(view, 'exclusiveMinimum', Math.max),
    below: excludesMax ? max : boundOf(view, 'exclusiveMaximum', Math.min),
    multipleOf: boundOf(view, 'multipleOf', Math.max) || undefined,
  }
}

function isScalar(value: unknown): value is Scalar {
  return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)
}

/** The form of an enum, or `undefined` after a warning if it cannot have one. */
export function enumForm(view: View, all: unknown[], types: string[] | undefined): Form | undefined {
  const values = all.filter((value) => value !== null)
  if (values.length === 0 && all.length > 0) return { kind: 'null' }
  // Hand-written descriptions put the enum of the items on the array.
  if (values.length === 0 || !values.every(isScalar) || types?.join() === 'array') {
    view.source.warn(view.parts[0], 'its enum holds no plain values of its type, and is not checked')
    return undefined
  }
  // Under `type: string`, an unquoted 1 or true in YAML was meant as text.
  return { kind: 'enum', values: types?.join() === 'string' ? [...new Set(values.map(String))] : values }
}
