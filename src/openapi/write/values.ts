import type { AttributeField } from '../../schema/definition/resource-type.js'
import type { StandardSchema } from '../../schema/definition/standard-schema.js'
import { writeAttribute } from '../../server/attribute-value.js'
import { isObject, type JsonObject } from '../../spec/json.js'
import { toPointer } from '../../spec/pointer.js'
import { toName } from './components.js'
import type { Context } from './context.js'
import { convert } from './convert.js'
import { type JsonSchema, mapChildren } from './json-schema.js'
import { toVersion30 } from './version-30.js'

const ROOT = '#'

/** The parts of a converted schema that a reference can lead to, by that reference. */
function targetsOf({
  $defs,
  definitions,
  ...root
}: JsonSchema): Map<string, [name: string, schema: JsonSchema]> {
  const targets = new Map<string, [string, JsonSchema]>([[ROOT, ['', root]]])
  for (const [holder, parts] of Object.entries({ $defs, definitions })) {
    for (const [name, part] of Object.entries(isObject(parts) ? parts : {})) {
      const reference = ROOT + toPointer(holder, name)
      // Converters number what has no name.
      const target: [string, JsonSchema] = [/^(__schema)?\d+$/.test(name) ? '' : name, part as JsonSchema]
      for (const spelling of [reference, encodeURI(reference), `#/${holder}/${name}`])
        targets.set(spelling, target)
    }
  }
  return targets
}

/** Moves what a schema refers to into `components`, where equal parts of different validators become one. */
function hoist(context: Context, converted: JsonSchema, place: string): JsonSchema {
  const targets = targetsOf(converted)
  const warn = (message: string): void => context.warn(place, message)
  const keys = new Map<JsonSchema, string>()

  /** A part with all that it leads to. */
  function keyOf(start: JsonSchema): string {
    const reached = new Set([start])
    function visit(schema: JsonSchema): JsonSchema {
      const target = targets.get(schema.$ref as string)
      if (target) reached.add(target[1])
      return mapChildren(schema, visit)
    }
    for (const schema of reached) visit(schema)
    return JSON.stringify([...reached])
  }

  function refer(reference: string): JsonSchema {
    const [name, target] = targets.get(reference) ?? []
    if (!target) {
      warn(
        `the reference ${JSON.stringify(reference)} cannot be followed, so that part is described as any value`,
      )
      return {}
    }
    const key = keys.get(target) ?? keyOf(target)
    keys.set(target, key)
    return context.schemas.refer(['value', name ?? '', key], () => finish(target), toName(name || place))
  }

  // zod's readOnly means frozen; OpenAPI's would tell a client not to send the value.
  function rewrite({ $ref, $schema, $id, id, readOnly, writeOnly, ...schema }: JsonSchema): JsonSchema {
    return { ...(typeof $ref === 'string' && refer($ref)), ...mapChildren(schema, rewrite) }
  }

  function finish(schema: JsonSchema): JsonSchema {
    return context.options.openapi === '3.0' ? toVersion30(rewrite(schema), warn) : rewrite(schema)
  }

  const [, root = {}] = targets.get(ROOT) ?? []
  return JSON.stringify(converted).includes('"$ref":"#"') ? refer(ROOT) : finish(root)
}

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
