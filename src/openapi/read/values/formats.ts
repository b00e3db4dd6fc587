import type { Shape } from './shape.js'

function format(name: string, pattern: RegExp, doc: string): [string, Shape] {
  return [name, { form: { kind: 'string', format: name, pattern: pattern.source }, name, isNamed: true, doc }]
}

/** Checks for the common formats. zod's own refuse much of what servers send under these names. */
export const FORMATS: ReadonlyMap<string, Shape> = new Map([
  format(
    'date-time',
    /^\d{4}-\d\d-\d\d([Tt ]\d\d:\d\d(:\d\d([.,]\d+)?)? ?([Zz]|UTC|[+-]\d\d(:?\d\d)?)?)?$/,
    'A date and a time. Servers leave out the offset, its colon or the seconds.',
  ),
  format('date', /^\d{4}-\d\d-\d\d([Tt ]\d\d:.+)?$/, 'A date. Some servers add a time.'),
  format('email', /^$|.@./, 'An e-mail address, or empty for none.'),
  format('uri', /^\S*$|^[A-Za-z][\w+.-]*:|^\//, 'A URI, which may be relative, or empty for none.'),
])

/** `z.int()` refuses an integer beyond 2^53. */
export const WIDE_INTEGER: Shape = {
  form: { kind: 'number', integer: 'wide' },
  name: 'int64',
  isNamed: true,
  doc: 'An integer of any size. JSON.parse rounds one beyond 2^53.',
}
