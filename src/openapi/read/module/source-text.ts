// Puts the input's text into source code so that it stays text.
import { tryRegExp } from '../values/pattern.js'

export const LINE_WIDTH = 110

/** What ends a line, hides in one or turns its direction, and a surrogate without its partner. */
const INVISIBLE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff]/gu

function visible(text: string): string {
  return text.replace(INVISIBLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`)
}

export function stringText(value: string): string {
  return `'${visible(value.replace(/['\\]/g, '\\$&').replaceAll('\n', '\\n'))}'`
}

export function keyText(key: string): string {
  // Even in quotes, this key would set the prototype.
  if (key === '__proto__') return "['__proto__']"
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : stringText(key)
}

export function regExpText({ source, flags }: RegExp): string {
  // The compiler checks a literal, and refuses leniencies and newer syntax that the engine accepts.
  const isPlain = tryRegExp(source, 'u') && visible(source) === source && !/\(\?[^:=!]|\\[1-9k]/.test(source)
  if (isPlain) return `/${source}/${flags}`
  return `new RegExp(${[source, flags].filter(Boolean).map(stringText).join(', ')})`
}

function wrap(line: string, width: number): string[] {
  const lines: string[] = []
  for (const word of line.split(' ')) {
    const last = lines.at(-1)
    if (last === undefined || last.length + word.length >= width) lines.push(word)
    else lines[lines.length - 1] = `${last} ${word}`
  }
  return lines
}

/** A doc comment and its line break. Nothing in the text can end the comment or instruct a tool. */
export function docText(doc: string | undefined, indent: string): string {
  if (!doc) return ''
  const lines = doc
    .replaceAll('\t', '  ')
    .split(/\r\n|[\n\r\u2028\u2029]/)
    .map((line) =>
      visible(line)
        .replaceAll('*/', '*\\/')
        .replace(/(?<!\w)@(?!deprecated$)/g, '\\@'),
    )
    .flatMap((line) => wrap(line, Math.max(40, LINE_WIDTH - indent.length - 7)))
  if (lines.length === 1) return `${indent}/** ${lines[0]} */\n`
  return `${indent}/**\n${lines.map((line) => `${`${indent} * ${line}`.trimEnd()}\n`).join('')}${indent} */\n`
}
