// Makes up text that matches a regular expression.

const GROUP_START = /\((?:\?<?[=!]|\?:|\?<\w+>)?/
const CHARACTER_CLASS = /\[(?:\\.|[^\]\\])*\]/
const ESCAPE = /\\[pP]\{[^}]*\}|\\u\w{4}|\\x\w\w|\\./
const QUANTIFIER = /[*+?]\??|\{\d+,?\d*\}\??/
const TOKEN = new RegExp(
  [GROUP_START, CHARACTER_CLASS, ESCAPE, QUANTIFIER, /./].map(({ source }) => source).join('|'),
  'gs',
)

/** An anchor, a word boundary or a back-reference. */
const ZERO_WIDTH = /^([$^]|\\[bB1-9])$/
const LOOKAROUND_START = /^\(.*[=!]$/
const MAX_REPEATED_LENGTH = 1000

const CHARACTERS = [
  ...'0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ -_.,:;/@#+*?!$%&=()[]{}|^\\',
]

/** What tells one text for a pattern from another. */
interface Variation {
  /** Picks among the characters of a class. */
  n: number
  /** How much longer than they must be the open repeats are. */
  extra: number
}

function characterFor(token: string, n: number): string {
  if (ZERO_WIDTH.test(token)) return ''
  const isLiteral = !/^[[\\.]/.test(token)
  if (isLiteral) return token
  const test = new RegExp(token, /\\p\{/i.test(token) ? 'u' : '')
  const fitting = CHARACTERS.filter((character) => test.test(character)).slice(0, 10)
  return fitting[n % fitting.length] ?? ''
}

/** How often a quantifier repeats what is before it, or `undefined` for any other token. */
function repeatsOf(token: string, extra: number): number | undefined {
  if (token.startsWith('?')) return 0
  if (token.startsWith('*')) return extra
  if (token.startsWith('+')) return 1 + extra
  const range = /^\{(?<least>\d+)(?<comma>,?)(?<most>\d*)\}/.exec(token)?.groups
  if (!range) return undefined
  const least = Number(range.least)
  return range.comma ? Math.min(least + extra, Number(range.most || Infinity)) : least
}

/** Takes tokens up to the end of the current group, and gives the text of its first alternative. */
function readGroup(tokens: string[], variation: Variation): string {
  const first: string[] = []
  let parts = first
  for (let token = tokens.shift(); token && token !== ')'; token = tokens.shift()) {
    const repeats = repeatsOf(token, variation.extra)
    if (repeats !== undefined) {
      const repeated = (parts.pop() ?? '').repeat(repeats)
      parts.push(repeated.slice(0, MAX_REPEATED_LENGTH))
    } else if (token === '|') {
      parts = []
    } else if (token.startsWith('(')) {
      const text = readGroup(tokens, variation)
      parts.push(LOOKAROUND_START.test(token) ? '' : text)
    } else {
      parts.push(characterFor(token, variation.n))
    }
  }
  return first.join('')
}

/** It ignores lookarounds, so the text may not match. */
export function patternText(pattern: string, variation: Variation): string {
  try {
    return readGroup(pattern.match(TOKEN) ?? [], variation)
  } catch {
    // A class may be valid only under the flags that its pattern had.
    return ''
  }
}
