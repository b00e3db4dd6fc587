import { isObject } from '../spec/json.js'

/** Where each server puts the size of a whole list, inside `meta`. */
const PLACES = [
  ['pagination', 'count'],
  ['pagination', 'records'],
  ['stats', 'total', 'count'],
  ['record_count'],
  ['record-count'],
  ['recordCount'],
  ['page', 'total'],
  ['total'],
  ['count'],
]

/**
 * How many resources a list has on all its pages, if the server said so.
 *
 * @example totalOf(await client.get('books', { page: { size: 10 } })) // 57
 */
export function totalOf(response: { ok: boolean; body?: { meta: unknown } }): number | undefined {
  for (const place of PLACES) {
    const found = place.reduce(
      (value, key) => (isObject(value) ? value[key] : undefined),
      response.body?.meta,
    )
    // Drupal's JSON:API Extras passes on the text that the database gave.
    if (typeof found === 'number' || (typeof found === 'string' && /^\d+$/.test(found))) return Number(found)
  }
  return undefined
}
