// Reads the ways in which ISO 8601 and SQL spell an instant. One with no zone is in UTC.

const INSTANT = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?)(?:\.(\d+))?(Z|[+-]\d\d:?\d\d)?)?$/

/** `Date` takes the 30th of February for a day in March. */
function isCalendarDay(day: string): boolean {
  return new Date(day).toJSON()?.startsWith(day) === true
}

/** The instant that a date, or a date with a time, stands for. */
export function parseInstant(text: string): Date | undefined {
  const [, day, time = '00:00', fraction, zone = 'Z'] = INSTANT.exec(text) ?? []
  if (day === undefined || !isCalendarDay(day)) return undefined
  const instant = new Date(`${day}T${time}${fraction ? `.${fraction}` : ''}${zone}`)
  return Number.isNaN(instant.getTime()) ? undefined : instant
}

/** For a timestamp, text that is the same for all of its spellings and sorts by time, down to the nanosecond. */
export function toInstantKey(text: string): string | undefined {
  const instant = text[10] === 'T' ? parseInstant(text) : undefined
  if (!instant) return undefined
  const belowMilliseconds = /\.\d{3}(\d+)/.exec(text)?.[1] ?? ''
  return instant.toISOString().slice(0, -1) + belowMilliseconds.padEnd(6, '0')
}
