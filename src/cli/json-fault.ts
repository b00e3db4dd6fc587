/** Where a text stops being JSON, and why. */
export interface JsonFault {
  offset: number
  cause: string
}

type Expected = 'value' | 'key' | 'colon' | 'next'

const SPACE = /[ \t\n\r]*/y
const LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y
const CUT = 'the text ends too early; it may be truncated'

/** The offset after a match that starts exactly here, or else the same offset. */
function skip(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset
  return pattern.test(text) ? pattern.lastIndex : offset
}

function skipString(text: string, start: number): number | JsonFault {
  let offset = start + 1
  while (offset < text.length && text[offset] !== '"') {
    if (text.charCodeAt(offset) < 32)
      return { offset, cause: 'a string holds a line break or a control character' }
    const next = text[offset] === '\\' ? skip(ESCAPE, text, offset) : offset + 1
    if (next === offset) return { offset, cause: 'a string holds an unknown escape' }
    offset = next
  }
  return offset < text.length ? offset + 1 : { offset, cause: CUT }
}

function unexpected(text: string, offset: number, wanted: string): JsonFault {
  if (offset >= text.length) return { offset: text.trimEnd().length, cause: CUT }
  if (/^\/[/*]/.test(text.slice(offset, offset + 2))) return { offset, cause: 'JSON has no comments' }
  const found = String.fromCodePoint(text.codePointAt(offset) ?? 0)
  const shown = /[\p{Z}\p{C}]/u.test(found)
    ? `U+${found.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`
    : JSON.stringify(found)
  return { offset, cause: `expected ${wanted}, but found ${shown}` }
}

/** Finds the first fault of a text that `JSON.parse` refused, whose own message often has no position. */
export function findJsonFault(text: string): JsonFault {
  const closers: string[] = []
  let expected: Expected = 'value'
  let previous = ''
  let offset = 0
  while (true) {
    offset = skip(SPACE, text, offset)
    const character = text[offset] ?? ''
    const closer = closers.at(-1)
    let end: number | JsonFault = offset + 1
    if (character === closer && (expected === 'next' || previous === '{' || previous === '[')) {
      closers.pop()
      expected = 'next'
    } else if (character === closer && previous === ',') {
      return { offset, cause: `a comma stands before the closing ${closer}` }
    } else if (expected === 'next') {
      if (!closer) return unexpected(text, offset, 'the end of the text')
      if (character !== ',') return unexpected(text, offset, `a comma or ${closer}`)
      expected = closer === '}' ? 'key' : 'value'
    } else if (expected === 'colon') {
      if (character !== ':') return unexpected(text, offset, 'a colon')
      expected = 'value'
    } else if (character === '"') {
      end = skipString(text, offset)
      expected = expected === 'key' ? 'colon' : 'next'
    } else if (expected === 'key') {
      return unexpected(text, offset, 'a name in double quotes')
    } else if (character === '{' || character === '[') {
      closers.push(character === '{' ? '}' : ']')
      expected = character === '{' ? 'key' : 'value'
    } else {
      end = skip(LITERAL, text, offset)
      if (end === offset) return unexpected(text, offset, 'a value')
      expected = 'next'
    }
    if (typeof end !== 'number') return end
    previous = character
    offset = end
  }
}
