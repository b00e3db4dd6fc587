import type { AttributeField } from '../schema/definition/resource-type.js'
import type { StandardResult } from '../schema/definition/standard-schema.js'
import { isOneWay } from '../schema/validation/validator.js'

// A value that went through a one-way transform could never be sent again, so a server keeps it in wire form.

/** From the wire to what a source gets. */
export function readAttribute({ validator }: AttributeField, value: unknown): StandardResult {
  const result = validator.read(value)
  const isKept =
    !result.issues && value !== undefined && result.value !== value && isOneWay(validator.write(result.value))
  return isKept ? { value } : result
}

/** From what a source holds to the wire. */
export function writeAttribute({ validator }: AttributeField, value: unknown): StandardResult {
  const result = validator.write(value)
  return isOneWay(result) && !validator.read(value).issues ? { value } : result
}
