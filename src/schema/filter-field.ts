import type { FilterField } from '../codec/filter-field.js'
import { fail } from '../spec/json-api-error.js'
import { describeUnknown, type PathStep, walkPath } from './field-path.js'
import type { ResourceType, ResourceTypes } from './resource-type.js'

function writeId(value: unknown): unknown {
  const id = typeof value === 'object' && value && 'id' in value ? value.id : value
  if (typeof id === 'string' || typeof id === 'bigint' || Number.isSafeInteger(id)) return `${id}`
  return fail('invalid-query', 'A filter compares an id with a value that is no id')
}

/** Whether a validator refused the kind of a value, and not only its size or format. */
function isWrongType(issues: readonly object[]): boolean {
  return issues.some((issue) => {
    const { code, kind } = issue as { code?: string; kind?: string }
    return kind
      ? kind === 'schema'
      : !/^(too_big|too_small|invalid_format|not_multiple_of|custom)$/.test(`${code}`)
  })
}

/** Checks the path of a filter condition. It may end in an attribute, go on inside one, or name an id. */
export function toFilterField(types: ResourceTypes, type: ResourceType, path: string): FilterField {
  const steps = walkPath(types, [type], path, 'byKey')
  for (const [index, step] of steps.entries()) {
    const [field] = step.fields
    const isId = step.text === 'id' && index === steps.length - 1
    if (step.owners.length > 0 && !isId && (!field || (field.kind === 'attribute' && field.writeOnly))) {
      fail('invalid-query', `The filter's ${describeUnknown(step, 'field', 'key')}`)
    }
  }
  const wirePath = steps.map((step) => step.fields[0]?.name ?? step.text)
  const last = steps.at(-1) as PathStep
  const [field] = last.fields
  if (last.owners.length === 0) return { path: wirePath, isText: true, toWire: (value) => value }
  if (field?.kind !== 'attribute') return { path: wirePath, isText: true, toWire: writeId }
  const { validator } = field
  const probe = validator.read('').issues ?? []
  return {
    path: wirePath,
    isText: !probe.some((issue) =>
      /^(number|int|boolean|bigint|object)$/i.test(`${(issue as { expected?: string }).expected}`),
    ),
    toWire(value: unknown): unknown {
      const result = validator.write(value)
      if (!result.issues) return result.value
      // A bound need not be a value that the field could hold: `gt('age', -1)` is fine where ages start at 0.
      if (typeof value !== 'object' && !isWrongType(result.issues)) return value
      return fail(
        'invalid-query',
        `The filter's value for "${path}" does not fit the field: ${result.issues[0]?.message}`,
      )
    },
  }
}
