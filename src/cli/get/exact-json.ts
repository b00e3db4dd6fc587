import { randomUUID } from 'node:crypto'
import type { Json } from '../../spec/json.js'

// Node 20 cannot show a reviver the digits of a number, so those that it would round pass through as marked text.

const MARK = randomUUID()
const MARKED = new RegExp(`"${MARK}([^"]*)"`, 'g')
const MAY_ROUND = /[\d.]{16}|[eE][+-]?\d{3}/

/** A number that JavaScript cannot hold, as the server wrote it. */
class ExactNumber {
  constructor(private readonly digits: string) {}

  toString(): string {
    return this.digits
  }

  toJSON(): string {
    return MARK + this.digits
  }
}

function parse(text: string): unknown {
  // This comes first, so that marking never makes broken text valid.
  const rounded: unknown = JSON.parse(text)
  if (!MAY_ROUND.test(text)) return rounded
  let isInString = false
  const marked = text.replace(/\\.|"|-?\d[\d.eE+-]*/g, (token) => {
    if (token === '"') isInString = !isInString
    const isExact = Math.abs(Number(token)) <= Number.MAX_SAFE_INTEGER && `${Number(token)}` === token
    return isInString || isExact || !MAY_ROUND.test(token) ? token : `"${MARK}${token}"`
  })
  if (marked === text) return rounded
  return JSON.parse(marked, (_, value) =>
    typeof value === 'string' && value.startsWith(MARK) ? new ExactNumber(value.slice(MARK.length)) : value,
  )
}

function stringify(value: unknown): string {
  return JSON.stringify(value, null, 2).replace(MARKED, '$1')
}

/** JSON that prints each number with the digits that it was parsed from. */
export const exactJson = { parse, stringify } satisfies Json
