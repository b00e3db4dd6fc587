// The server drops the offset of a datetime, in a filter and in a write, so each is sent in UTC.

import type { PreparedRequest } from '../../client/request/prepare.js'
import { walkPath } from '../../schema/definition/field-path.js'
import { isObject } from '../../spec/json.js'
import { schemaTypes } from '../shared/known-fields.js'

const WITH_OFFSET = /^(\d{4}-\d\d-\d\dT\d\d:\d\d(?::\d\d)?)(\.\d+)?([+-]\d\d:\d\d)$/

/** The same instant in UTC, with every digit of its fraction. Any other value stays as it is. */
export function toUtc(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(toUtc)
  const [, time, fraction = '', offset] = (typeof value === 'string' && WITH_OFFSET.exec(value)) || []
  const instant = new Date(`${time}${offset}`)
  if (!time || Number.isNaN(instant.getTime())) return value
  return instant.toISOString().replace('.000', fraction)
}

/** Whether the schema says that a wire path leads to something other than a datetime. */
export function isKnownAsText(
  request: PreparedRequest,
  type: string | undefined,
  path: readonly string[],
): boolean {
  const types = schemaTypes(request)
  const root = type === undefined ? undefined : types?.get(type)
  if (!types || !root) return false
  const fields = walkPath(types, [root], path.join('.'), 'byName').map((step) => step.fields[0])
  const last = fields.at(-1)
  if (last?.kind !== 'attribute') return false
  // A datetime's validator refuses other text, and that of plain text does not.
  return !last.validator.read('x'.repeat(25)).issues
}

export function withAttributesInUtc(request: PreparedRequest): PreparedRequest {
  const data = request.document?.data
  if (!isObject(data) || !isObject(data.attributes)) return request
  const attributes = Object.entries(data.attributes).map(([name, value]) => [
    name,
    isKnownAsText(request, `${data.type}`, [name]) ? value : toUtc(value),
  ])
  const document = { ...request.document, data: { ...data, attributes: Object.fromEntries(attributes) } }
  return { ...request, document }
}
