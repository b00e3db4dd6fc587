// Lists what a value in a URL could mean, likeliest first. The field's validator then picks one.

import { parseInstant } from '../../../filter/instant.js'
import type { DialectName } from '../../../filter/tree.js'

const NUMBER = /^-?\d+(\.\d+)?(e[-+]?\d+)?$/i

/** The text itself, and the boolean or the number that it spells. */
export function readingsOfText(text: string): unknown[] {
  if (text === 'true' || text === 'false') return [text, text === 'true']
  const isExact = NUMBER.test(text) && Math.abs(Number(text)) <= Number.MAX_SAFE_INTEGER
  return isExact ? [text, Number(text)] : [text]
}

function spellingsOf(instant: Date): string[] {
  const full = instant.toISOString()
  const [day = '', time] = full.split('T')
  return [full, full.replace('.000Z', 'Z'), ...(time === '00:00:00.000Z' ? [day] : [])]
}

function booleansOf(text: string): boolean[] {
  if (/^(1|t|true)$/i.test(text)) return [true]
  return /^(0|f|false)$/i.test(text) ? [false] : []
}

/** What other servers take besides: `1` or `True` for a boolean, and any ISO 8601 form for an instant. */
export function looseReadingsOf(text: string, dialect: DialectName): unknown[] {
  const isUnixTime = dialect === 'drupal' && /^-?\d{1,11}(\.\d+)?$/.test(text)
  const instant = isUnixTime ? new Date(Number(text) * 1000) : parseInstant(text)
  return [...booleansOf(text), ...(instant ? spellingsOf(instant) : [])]
}
