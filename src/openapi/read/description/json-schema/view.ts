// Reads JSON Schema through its references.

import { isObject, type JsonObject } from '../../../../spec/json.js'
import { cached } from '../../cached.js'
import { addTo } from '../../group-by.js'
import { listOf, objectAt, type Source } from '../source.js'

/** Everything that holds for one value at once: a schema with its `$ref` and `allOf` laid flat. */
export interface View {
  source: Source
  /** Each schema once, the outermost first. */
  parts: JsonObject[]
  /** The first schema and those that it merely wraps, down to the one that says something itself. */
  chain: JsonObject[]
  /** Whether a part is `false`, which no value fits. */
  isForbidden: boolean
  /** Whether a reference could not be followed. */
  isBroken: boolean
  /** Whether it stands for a base schema itself, and not for what extends it. */
  isExact?: boolean
}

/** The keywords that limit a value and that no shape expresses. */
export const UNMODELLED = (
  'not if dependentRequired dependentSchemas dependencies contains patternProperties propertyNames uniqueItems ' +
  'minProperties maxProperties $dynamicRef $recursiveRef'
).split(' ')

const LIMITING = new Set([
  ...UNMODELLED,
  ...'properties required additionalProperties items prefixItems enum const oneOf anyOf discriminator'.split(
    ' ',
  ),
  ...'format pattern minLength maxLength minItems maxItems multipleOf'.split(' '),
  ...'minimum maximum exclusiveMinimum exclusiveMaximum'.split(' '),
])

/** Whether a schema itself says more of a value than its type and its documentation. */
export function isLimiting(part: JsonObject): boolean {
  return Object.keys(part).some((key) => LIMITING.has(key))
}

function innerOf(source: Source, part: JsonObject): unknown[] {
  const target = typeof part.$ref === 'string' ? [source.resolve(part.$ref, part)] : []
  return [...target, ...listOf(part.allOf)]
}

export function chainOf(source: Source, start: unknown): JsonObject[] {
  const chain = new Set(isObject(start) ? [start] : [])
  for (const part of chain) {
    const inner = innerOf(source, part)
      .filter(isObject)
      .filter((node) => isLimiting(node) || node.$ref || node.allOf || source.nameOf(node))
    if (inner[0] && inner.length === 1 && !isLimiting(part)) chain.add(inner[0])
  }
  return [...chain]
}

function flatten(source: Source, schemas: readonly unknown[]): View {
  const parts = new Set<JsonObject>()
  const pending = schemas.toReversed()
  let isForbidden = false
  let isBroken = false
  while (pending.length > 0) {
    const part = pending.pop()
    if (part === false) isForbidden = true
    if (part === undefined) isBroken = true
    if (!isObject(part) || parts.has(part)) continue
    parts.add(part)
    pending.push(...innerOf(source, part).reverse())
  }
  return { source, parts: [...parts], chain: chainOf(source, schemas[0]), isForbidden, isBroken }
}

const viewsIn = cached((source: Source) => cached((schema: JsonObject) => flatten(source, [schema])))

/** The view of a value that must fit all of these schemas. A cycle among them adds nothing. */
export function viewOf(source: Source, schemas: readonly unknown[]): View {
  // One schema is met many times, and what is known of it is kept with its view.
  return schemas.length === 1 && isObject(schemas[0]) ? viewsIn(source)(schemas[0]) : flatten(source, schemas)
}

/** What each part gives for a keyword, the outermost first. */
export function valuesOf({ parts }: View, keyword: string): unknown[] {
  return parts.map((part) => part[keyword]).filter((value) => value !== undefined)
}

export function textOf(view: View, keyword: string): string | undefined {
  return valuesOf(view, keyword).find((value): value is string => typeof value === 'string' && value !== '')
}

export function hasFlag(view: View, keyword: string): boolean {
  return view.parts.some((part) => part[keyword] === true)
}

/** The names of the schemas that the view stands for, the innermost first. */
export function namesOf({ source, chain }: View): string[] {
  return chain.flatMap((part) => source.nameOf(part) ?? []).reverse()
}

export function docOf(view: View): string | undefined {
  const lines = [textOf(view, 'description')?.trim(), hasFlag(view, 'deprecated') && '@deprecated']
  return lines.filter(Boolean).join('\n') || undefined
}

export const propertiesOf = cached((view: View): ReadonlyMap<string, View> => {
  const schemas = new Map<string, unknown[]>()
  for (const [name, schema] of view.parts.flatMap((part) => Object.entries(objectAt(part, 'properties')))) {
    if (!isObject(schema) && typeof schema !== 'boolean')
      view.source.warn(
        view.chain.at(-1),
        `its property ${JSON.stringify(name)} is not a schema, so the value is unknown`,
      )
    addTo(schemas, name, schema)
  }
  const views = [...schemas].map(([name, list]) => [name, viewOf(view.source, list)] as const)
  return new Map(views.filter(([, property]) => !property.isForbidden))
})

export function requiredOf(view: View): ReadonlySet<unknown> {
  return new Set(valuesOf(view, 'required').flatMap(listOf))
}

export const itemsOf = cached((view: View): View => viewOf(view.source, valuesOf(view, 'items')))

/** The values that every `enum` and `const` allows, or `undefined` if there is none. */
export function enumOf(view: View): unknown[] | undefined {
  const lists = view.parts.flatMap((part) => {
    if ('const' in part) return [[part.const]]
    return listOf(part.enum).length > 0 ? [listOf(part.enum)] : []
  })
  const others = lists.slice(1).map((list) => new Set(list))
  return lists[0] && [...new Set(lists[0])].filter((value) => others.every((set) => set.has(value)))
}

/** The types that every `type` allows, or `undefined` if there is none. */
export function typesOf(view: View): string[] | undefined {
  // YAML reads an unquoted null as the value, not the name.
  const lists = valuesOf(view, 'type').map((type) =>
    [type].flat().map((name) => (typeof name === 'string' ? name.toLowerCase() : JSON.stringify(name))),
  )
  const allows = (list: string[], type: string): boolean =>
    list.includes(type) || (type === 'integer' && list.includes('number'))
  if (lists.length === 0) return undefined
  return [...new Set(lists.flat())].filter((type) => lists.every((list) => allows(list, type)))
}

/** Generators put `nullable` beside a `$ref` or an enum where the standard ignores it, and mean it. */
export function isNullable(view: View): boolean {
  if (hasFlag(view, 'nullable') || hasFlag(view, 'x-nullable')) return true
  const [outermost] = valuesOf(view, 'type')
  return [outermost].flat().some((type) => type === 'null' || type === null) || !!enumOf(view)?.includes(null)
}

export function isList(view: View): boolean {
  return typesOf(view)?.includes('array') ?? valuesOf(view, 'items').length > 0
}

/** Text that is equal for two views that limit a value in the same way. */
export function signatureOf(view: View): string {
  const ids = view.parts.filter(isLimiting).map(view.source.idOf)
  const types = typesOf(view)?.filter((type, _, all) => type !== 'null' || all.length === 1)
  return `${ids.sort((left, right) => left - right)}|${types}|${view.isExact ?? ''}|${view.isBroken}`
}
