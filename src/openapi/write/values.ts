// Describes the values of attributes.
import type { AttributeField } from '../../schema/definition/resource-type.js'
import type { StandardSchema } from '../../schema/definition/standard-schema.js'
import { writeAttribute } from '../../server/attribute-value.js'
import type { JsonObject } from '../../spec/json.js'
import type { Context } from './context.js'
import { convert } from './convert.js'
import { hoist } from './hoist.js'
import type { JsonSchema } from './json-schema.js'

/** The schema of what a validator takes. `place` names it in a warning and, if it needs one, as a component. */
export function describeValue(context: Context, validator: StandardSchema, place: string): JsonSchema {
  const warn = (message: string): void => context.warn(place, message)
  const schema =
    context.values.get(validator) ?? hoist(context, convert(validator, context.options, warn), place)
  context.values.set(validator, schema)
  return schema
}

const MINUTE = 60_000

/** Two readings of a clock can be equal, so comparing them does not find every default that is the time. */
function isNow(value: unknown): boolean {
  const times = typeof value === 'number' ? [value, value * 1000] : [Date.parse(`${value}`)]
  return times.some((time) => Math.abs(time - Date.now()) < MINUTE)
}

/** An attribute's default in wire form. One that is made anew each time is no value to publish. */
export function defaultOf(field: AttributeField): JsonObject {
  const [first, second] = [1, 2].map((): string | undefined => {
    const read = field.validator.read(undefined)
    const written = read.issues || read.value === undefined ? undefined : writeAttribute(field, read.value)
    if (!written || written.issues) return undefined
    return JSON.stringify(written.value, (_, value) => (typeof value === 'bigint' ? Number(value) : value))
  })
  if (first === undefined || first !== second) return {}
  const value: unknown = JSON.parse(first)
  return typeof value !== 'object' && isNow(value) ? {} : { default: value }
}
