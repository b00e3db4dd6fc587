import { getOwn, isObject } from '../../../spec/json.js'
import { type Form, membersOf, type Shape, UNKNOWN } from './shape.js'

/** A further test of a value that is of the right kind for a form. */
type Check = (form: Form, value: unknown) => boolean

function fitsForm(form: Form, value: unknown, check: Check): boolean {
  switch (form.kind) {
    case 'unknown':
      return true
    case 'null':
      return value === null
    case 'number':
      return Number.isFinite(value)
    case 'enum':
      return form.values.some((one) => one === value)
    case 'array':
      return Array.isArray(value) && value.every((item) => fits(form.items, item, check))
    case 'tuple':
      return (
        Array.isArray(value) &&
        value.length === form.items.length &&
        form.items.every((item, index) => fits(item, value[index], check))
      )
    case 'object':
      return (
        isObject(value) &&
        Object.values(value).every((member) => fits(form.rest ?? UNKNOWN, member, check)) &&
        form.properties.every(({ name, shape, optional, fallback }) => {
          const member = getOwn(value, name)
          return member === undefined ? optional && fallback === undefined : fits(shape, member, check)
        })
      )
    default:
      return typeof value === form.kind
  }
}

/** Whether a value has the TypeScript type of a shape, which a default must for the module to compile. */
export function fits(shape: Shape, value: unknown, check: Check = () => true): boolean {
  return membersOf(shape).some(({ form }) => fitsForm(form, value, check) && check(form, value))
}
