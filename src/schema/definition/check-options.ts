// Checks the options of a schema, a resource or a field.

import { getOwn, isObject } from '../../spec/json.js'
import { isStandardSchema } from './standard-schema.js'

export type Report = (message: string, ...path: string[]) => void

const MEMBER_OPTIONS = ['meta', 'links']
const RELATIONSHIP_OPTIONS = ['name', 'readOnly', 'inverse', 'missing', 'linkage', ...MEMBER_OPTIONS]
const OPTIONS = {
  schema: ['keyCase', 'error', ...MEMBER_OPTIONS],
  resource: ['path', 'attributes', 'relationships', 'documentMeta', 'error', 'class', ...MEMBER_OPTIONS],
  attribute: ['name', 'readOnly', 'writeOnly'],
  toOne: ['nullable', ...RELATIONSHIP_OPTIONS],
  toMany: RELATIONSHIP_OPTIONS,
}
const CHOICES: Record<string, unknown[]> = {
  missing: ['error', 'identifier', 'null', 'skip'],
  linkage: ['optional', 'always'],
  readOnly: [true, false],
  writeOnly: [true, false],
  nullable: [true, false],
}

export const quote = (text: unknown): string => JSON.stringify(text) ?? 'undefined'

function faultOfOption(key: string, value: unknown): string | undefined {
  const choices = getOwn(CHOICES, key)
  if (choices) return choices.includes(value) ? undefined : `must be one of ${choices.map(quote).join(', ')}`
  switch (key) {
    case 'meta':
    case 'documentMeta':
    case 'links':
    case 'error':
      return isStandardSchema(value) ? undefined : 'is not a Standard Schema'
    case 'name':
    case 'path':
    case 'inverse':
      return (typeof value === 'string' && value) || (key === 'path' && value === false)
        ? undefined
        : 'must be some text'
    case 'attributes':
    case 'relationships':
      return isObject(value) ? undefined : 'must be an object'
    case 'class':
      return typeof value === 'function' && value.prototype ? undefined : 'must be a class'
    default:
      return undefined
  }
}

export function checkOptions(options: object, of: keyof typeof OPTIONS, report: Report): void {
  for (const [key, value] of Object.entries(options)) {
    const fault = value === undefined ? undefined : faultOfOption(key, value)
    if (!OPTIONS[of].includes(key)) report(`${quote(key)} is no option; there are ${OPTIONS[of].join(', ')}`)
    else if (fault) report(`${key} ${fault}`)
  }
}
