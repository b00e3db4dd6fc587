// Takes the definitions out of a converted validator.
import { isObject } from '../../spec/json.js'
import { toPointer } from '../../spec/pointer.js'
import { toName } from './components.js'
import type { Context } from './context.js'
import { type JsonSchema, mapChildren } from './json-schema.js'
import { toVersion30 } from './version-30.js'

const ROOT = '#'

/** A part of a converted schema. Its name is empty if it has none. */
interface Target {
  name: string
  schema: JsonSchema
}

/** The parts of a converted schema that a reference can lead to, by that reference. */
function targetsOf({ $defs, definitions, ...root }: JsonSchema): Map<string, Target> {
  const targets = new Map([[ROOT, { name: '', schema: root }]])
  for (const [holder, parts] of Object.entries({ $defs, definitions })) {
    for (const [name, part] of Object.entries(isObject(parts) ? parts : {})) {
      const reference = ROOT + toPointer(holder, name)
      // Converters number what has no name.
      const target = { name: /^(__schema)?\d+$/.test(name) ? '' : name, schema: part as JsonSchema }
      for (const spelling of [reference, encodeURI(reference), `#/${holder}/${name}`])
        targets.set(spelling, target)
    }
  }
  return targets
}

/** Moves what a schema refers to into `components`, where equal parts of different validators become one. */
export function hoist(context: Context, converted: JsonSchema, place: string): JsonSchema {
  const targets = targetsOf(converted)
  const warn = (message: string): void => context.warn(place, message)
  const keys = new Map<JsonSchema, string>()

  /** A part with all that it leads to. */
  function keyOf(start: JsonSchema): string {
    const reached = new Set([start])
    function visit(schema: JsonSchema): JsonSchema {
      const target = targets.get(schema.$ref as string)
      if (target) reached.add(target.schema)
      return mapChildren(schema, visit)
    }
    for (const schema of reached) visit(schema)
    return JSON.stringify([...reached])
  }

  function refer(reference: string): JsonSchema {
    const { name, schema: target } = targets.get(reference) ?? {}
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

  const root = targets.get(ROOT)?.schema ?? {}
  return JSON.stringify(converted).includes('"$ref":"#"') ? refer(ROOT) : finish(root)
}
