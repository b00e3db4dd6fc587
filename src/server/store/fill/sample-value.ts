import { pathOf, type StandardIssue } from '../../../schema/definition/standard-schema.js'
import type { Validator } from '../../../schema/validation/validator.js'
import { type JsonObject, setOwn } from '../../../spec/json.js'

// A validator cannot be asked for a value, but it says what is wrong with one. So a value is mended until it passes.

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

const MAX_ROUNDS = 200

function textsFor(label: string, n: number): Record<string, string> {
  const moment = new Date(Date.UTC(2024, 0, 1 + (n % 3650), 12)).toISOString()
  const word = label.toLowerCase().replace(/[^a-z0-9]/g, '') || 'item'
  const hex = n.toString(16).padStart(12, '0').slice(-12)
  return {
    datetime: moment,
    iso_timestamp: moment,
    iso_date_time: moment.slice(0, 16),
    date: moment.slice(0, 10),
    iso_date: moment.slice(0, 10),
    time: '12:00:00',
    duration: `PT${n}M`,
    email: `${word}${n}@example.com`,
    url: `https://example.com/${word}/${n}`,
    uuid: `00000000-0000-4000-8000-${hex}`,
    guid: `00000000-0000-4000-8000-${hex}`,
    ipv4: `192.0.2.${n % 255}`,
    ipv6: `2001:db8::${(n % 65535).toString(16)}`,
    base64: btoa(`${word}${n}`),
    e164: `+1202555${`${n % 10000}`.padStart(4, '0')}`,
    digits: `${n}`,
    word,
    slug: `${word}-${n}`,
    upper: word.toUpperCase(),
    code2: 'AB',
    code3: 'ABC',
    decimal: `${n}.00`,
    colour: `#${hex.slice(-6)}`,
  }
}

const PATTERN_TOKEN =
  /\((?:\?<?[=!]|\?:|\?<\w+>)?|\[(?:\\.|[^\]\\])*\]|\\[pP]\{[^}]*\}|\\u\w{4}|\\x\w\w|\\.|[*+?]\??|\{\d+,?\d*\}\??|./gs
const CHARACTERS = [
  ...'0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ -_.,:;/@#+*?!$%&=()[]{}|^\\',
]

/** Text along the first choices of a pattern, with open repeats `extra` longer. It ignores lookarounds. */
function textMatching(pattern: string, n: number, extra: number): string {
  const tokens = pattern.match(PATTERN_TOKEN)?.reverse() ?? []
  function characterFor(token: string): string {
    if (/^([$^]|\\[bB1-9])$/.test(token)) return ''
    if (!/^[[\\.]/.test(token)) return token
    const test = new RegExp(token, /\\p\{/i.test(token) ? 'u' : '')
    const fitting = CHARACTERS.filter((character) => test.test(character)).slice(0, 10)
    return fitting[n % fitting.length] ?? ''
  }
  function sequence(): string {
    const choices: string[][] = [[]]
    for (let token = tokens.pop(); token && token !== ')'; token = tokens.pop()) {
      const parts = choices.at(-1) as string[]
      const [repeat, least = token[0] === '+' ? 1 : 0, comma, most] =
        /^(?:[*+?]|\{(\d+)(,?)(\d*)\})/.exec(token) ?? []
      const limit = repeat === '?' ? 0 : comma === '' ? Number(least) : Number(most || Infinity)
      if (repeat)
        parts.push((parts.pop() ?? '').repeat(Math.min(Number(least) + extra, limit)).slice(0, 1000))
      else if (token === '|') choices.push([])
      else if (token[0] !== '(') parts.push(characterFor(token))
      else parts.push(sequence().repeat(/[=!]$/.test(token) ? 0 : 1))
    }
    return choices[0]?.join('') ?? ''
  }
  try {
    return sequence()
  } catch {
    // A class may be valid only under the flags that its pattern had.
    return ''
  }
}

function resize(value: unknown, size: number): unknown {
  if (typeof value === 'string')
    return value.length > size ? value.slice(value.length - size).replace(/^ /, 'x') : value.padEnd(size, 'x')
  return Array.from({ length: size }, (_, index) => (value as unknown[])[index])
}

function toBound(value: unknown, bound: number, step: 1 | -1, isInclusive: boolean, round: number): unknown {
  if (typeof value === 'string' || Array.isArray(value)) return resize(value, bound)
  // Late in the search, halving the step finds a number between two exclusive bounds that are close together.
  return isInclusive ? bound : bound + step / 2 ** Math.max(0, round - 30)
}

function mend(value: unknown, hint: Hint, label: string, n: number, round: number): unknown {
  const kind = `${hint.code ?? hint.type}`
  const choices =
    hint.values ?? hint.options ?? hint.expected?.match(/"[^"]*"/g)?.map((text) => text.slice(1, -1))
  const branch =
    hint.errors?.[round % hint.errors.length] ?? (kind === 'union' ? hint.issues?.slice(0, 1) : undefined)
  const isMissingKey =
    kind === 'object' && value === undefined && pathOf(hint).length > 0 && hint.expected?.[0] === '"'
  if (isMissingKey) return null
  if (choices?.length) return choices[n % choices.length]
  if (branch) return mendAll(value, hint.errors?.[0] && round < 20 ? hint.errors[0] : branch, label, n, round)
  if (/^(too_small|min_\w+|length|non_empty)$/.test(kind)) {
    return toBound(value, Number(hint.minimum ?? hint.requirement ?? 1), 1, hint.inclusive !== false, round)
  }
  if (/^(too_big|max_\w+)$/.test(kind))
    return toBound(value, Number(hint.maximum ?? hint.requirement), -1, hint.inclusive !== false, round)
  if (/multiple_of$/.test(kind))
    return (
      Number(hint.divisor ?? hint.requirement) *
      Math.ceil(Number(value) / Number(hint.divisor ?? hint.requirement))
    )
  if (hint.prefix ?? hint.suffix ?? hint.includes)
    return `${hint.prefix ?? ''}${value}${hint.suffix ?? hint.includes ?? ''}`
  const texts = textsFor(label, n)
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
  if (kind !== 'invalid_format' && Object.hasOwn(basics, expected)) return basics[expected]
  const guesses = [...Object.values(texts), n]
  const pattern = /^\/(.*)\/\w*$/s.exec(`${hint.pattern ?? hint.requirement}`)?.[1]
  // The guesses read better, so they have their turns first.
  if (pattern && round >= 2 * guesses.length) return textMatching(pattern, n, (round >> 1) - guesses.length)
  return texts[hint.format ?? kind] ?? guesses[round % guesses.length]
}

function mendAll(value: unknown, hints: readonly Hint[], label: string, n: number, round: number): unknown {
  const root: JsonObject = { value }
  for (const hint of hints) {
    const path = ['value', ...pathOf(hint).map(String)]
    const key = path.pop() as string
    const holder = path.reduce<unknown>((object, step) => (object as JsonObject | undefined)?.[step], root)
    const name = path.length > 0 && !/^\d+$/.test(key) ? key : label
    if (typeof holder === 'object' && holder)
      setOwn(holder as JsonObject, key, mend((holder as JsonObject)[key], hint, name, n, round))
  }
  return root.value
}

/** A wire value that a validator accepts, the same for the same label and number; `undefined` if none is found. */
export function sampleValue(validator: Validator, label: string, n: number): unknown {
  let value: unknown = `${label} ${n}`
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const { issues } = validator.read(value)
    if (!issues) return value
    value = mendAll(value, issues, label, n, round)
  }
  // Whether a value is found must not depend on the number, or a store would fail only for some ids.
  if (n !== 1) return sampleValue(validator, label, 1)
  return validator.read(null).issues ? undefined : null
}
