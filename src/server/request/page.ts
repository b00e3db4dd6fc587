import type { Parameter } from '../../filter/tree.js'
import { CURSOR_PROFILE } from '../../spec/media-type.js'
import { badRequest, HttpError, quote } from '../http-error.js'
import type { Limits } from '../limits.js'

/** The `page` parameters of a request, which are those of one style. */
export interface PageQuery {
  number?: number
  size?: number
  offset?: number
  limit?: number
  after?: string
  before?: string
}

const STYLES = [
  ['number', 'size'],
  ['offset', 'limit'],
  ['after', 'before', 'size'],
]

function toCount(key: string, text: string, parameter: string, { maxPageSize }: Limits): number {
  const least = key === 'offset' ? 0 : 1
  if (!/^\d+$/.test(text) || Number(text) < least) {
    throw badRequest(`${parameter} must be a whole number from ${least} up, not ${quote(text)}`, {
      parameter,
    })
  }
  if (key !== 'size' && key !== 'limit') {
    if (text.length > 12) throw badRequest(`${parameter} may have at most 12 digits`, { parameter })
  } else if (Number(text) > maxPageSize) {
    throw new HttpError(400, {
      detail: `${parameter} may be at most ${maxPageSize}`,
      source: { parameter },
      links: { type: `${CURSOR_PROFILE}/max-size-exceeded` },
      meta: { page: { maxSize: maxPageSize } },
    })
  }
  return Number(text)
}

export function parsePage(parameters: readonly Parameter[], limits: Limits): PageQuery | undefined {
  const page = new Map<string, string | number>()
  for (const [parameter, text] of parameters) {
    const key = /^page\[(\w+)\]$/.exec(parameter)?.[1] ?? ''
    if (
      page.has(key) ||
      !STYLES.some((style) => [key, ...page.keys()].every((each) => style.includes(each)))
    ) {
      const styles = STYLES.map((style) => style.map((each) => `page[${each}]`).join(', ')).join('; or ')
      throw badRequest(`Give each at most once: ${styles}`, { parameter })
    }
    page.set(key, key === 'after' || key === 'before' ? text : toCount(key, text, parameter, limits))
  }
  return page.size > 0 ? Object.fromEntries([...page].sort()) : undefined
}
