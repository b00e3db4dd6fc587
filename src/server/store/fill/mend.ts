// Changes a value so that it no longer has the faults that a validator found in it.

import { pathOf, type StandardIssue } from '../../../schema/definition/standard-schema.js'
import { type JsonObject, setOwn } from '../../../spec/json.js'
import { patternText } from './pattern-text.js'
import { sampleTexts } from './sample-texts.js'

/** What zod and valibot put on their issues. */
interface Hint extends StandardIssue {
  code?: string
  type?: string
  expected?: string | null
  format?: string
  values?: unknown[]
  options?: unknown[]
  errors?: Hint[][]
  issues?: Hint[]
  minimum?: number | bigint
  maximum?: number | bigint
  inclusive?: boolean
  divisor?: number
  requirement?: unknown
  prefix?: string
  suffix?: string
  includes?: string
  pattern?: string
}

/** Where a search for a value stands. */
export interface Search {
  /** The name of the field, which made-up text starts with. */
  label: string
  /** Makes this value differ from those of other resources. */
  n: number
  /** Counts the tries, so that each can be another. */
  round: number
}

/** Up to this round, a union is mended towards its first member. */
const FIRST_MEMBER_ROUNDS = 20
/** From this round on, the step away from an exclusive bound is halved, for bounds that are close together. */
const FULL_STEP_ROUNDS = 30

function kindOf({ code, type }: Hint): string {
  return `${code ?? type}`
}

/** valibot reports a missing key as an issue of the object, which expects the key's name. */
function isMissingKey(value: unknown, hint: Hint): boolean {
  return (
    kindOf(hint) === 'object' && value === undefined && pathOf(hint).length > 0 && hint.expected?.[0] === '"'
  )
}

/** The values of an enum or a literal. valibot lists them in quotes. */
function choicesOf({ values, options, expected }: Hint): unknown[] {
  return values ?? options ?? expected?.match(/"[^"]*"/g)?.map((text) => text.slice(1, -1)) ?? []
}

/** For a union, the issues of the member to try. */
function memberHintsOf(hint: Hint, round: number): Hint[] | undefined {
  const { errors, issues } = hint
  if (errors?.length) return errors[round < FIRST_MEMBER_ROUNDS ? 0 : round % errors.length]
  return kindOf(hint) === 'union' ? issues?.slice(0, 1) : undefined
}

function resize(value: string | unknown[], size: number): unknown {
  if (Array.isArray(value)) return Array.from({ length: size }, (_, index) => value[index])
  // The end is kept, since it has the number that tells texts apart.
  return value.length > size ? value.slice(value.length - size).replace(/^ /, 'x') : value.padEnd(size, 'x')
}

/** The value within a limit of size, or `undefined` if the hint is of another kind. */
function toWithinLimit(value: unknown, hint: Hint, round: number): unknown {
  const isMinimum = /^(too_small|min_\w+|length|non_empty)$/.test(kindOf(hint))
  if (!isMinimum && !/^(too_big|max_\w+)$/.test(kindOf(hint))) return undefined
  const bound = Number(
    isMinimum ? (hint.minimum ?? hint.requirement ?? 1) : (hint.maximum ?? hint.requirement),
  )
  if (typeof value === 'string' || Array.isArray(value)) return resize(value, bound)
  if (hint.inclusive !== false) return bound
  const step = 1 / 2 ** Math.max(0, round - FULL_STEP_ROUNDS)
  return isMinimum ? bound + step : bound - step
}

function toMultiple(value: unknown, hint: Hint): number | undefined {
  if (!kindOf(hint).endsWith('multiple_of')) return undefined
  const divisor = Number(hint.divisor ?? hint.requirement)
  return divisor * Math.ceil(Number(value) / divisor)
}

function withAffix(value: unknown, { prefix, suffix, includes }: Hint): string | undefined {
  if (!(prefix ?? suffix ?? includes)) return undefined
  return `${prefix ?? ''}${value}${suffix ?? includes ?? ''}`
}

function toFormatted(hint: Hint, { label, n, round }: Search): unknown {
  const texts = sampleTexts(label, n)
  const guesses = [...Object.values(texts), n]
  const pattern = /^\/(.*)\/\w*$/s.exec(`${hint.pattern ?? hint.requirement}`)?.[1]
  // The guesses read better, so they have their turns first.
  if (pattern && round >= 2 * guesses.length)
    return patternText(pattern, { n, extra: Math.floor(round / 2) - guesses.length })
  return texts[hint.format ?? kindOf(hint)] ?? guesses[round % guesses.length]
}

/** A new value of the type or the format that is expected. */
function toExpected(hint: Hint, search: Search): unknown {
  const { label, n } = search
  const basics: JsonObject = {
    string: `${label} ${n}`,
    number: n,
    int: n,
    boolean: n % 2 === 1,
    null: null,
    array: [],
    tuple: [],
    object: {},
    record: {},
  }
  const expected = hint.expected?.toLowerCase().match(/\w+/)?.[0] ?? ''
  const isWrongType = kindOf(hint) !== 'invalid_format' && Object.hasOwn(basics, expected)
  return isWrongType ? basics[expected] : toFormatted(hint, search)
}

function mendOne(value: unknown, hint: Hint, search: Search): unknown {
  if (isMissingKey(value, hint)) return null
  const choices = choicesOf(hint)
  if (choices.length > 0) return choices[search.n % choices.length]
  const memberHints = memberHintsOf(hint, search.round)
  if (memberHints) return mend(value, memberHints, search)
  return (
    toWithinLimit(value, hint, search.round) ??
    toMultiple(value, hint) ??
    withAffix(value, hint) ??
    toExpected(hint, search)
  )
}

/** Mends the value at the place of each hint. A list or an object is changed in place. */
export function mend(value: unknown, hints: readonly Hint[], search: Search): unknown {
  const root: JsonObject = { value }
  for (const hint of hints) {
    const path = ['value', ...pathOf(hint).map(String)]
    const key = path.pop() as string
    const holder = path.reduce<unknown>((object, step) => (object as JsonObject | undefined)?.[step], root)
    if (typeof holder !== 'object' || !holder) continue
    const isMember = path.length > 0 && !/^\d+$/.test(key)
    const mended = mendOne((holder as JsonObject)[key], hint, isMember ? { ...search, label: key } : search)
    setOwn(holder as JsonObject, key, mended)
  }
  return root.value
}
