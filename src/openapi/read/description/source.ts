// One description, with the places of its parts and the targets of its references.
import { getOwn, isObject, type JsonObject } from '../../../spec/json.js'
import { fail } from '../../../spec/json-api-error.js'
import { fromPointerStep, toPointer } from '../../../spec/pointer.js'
import type { NamedInput, Warn } from '../api.js'

/** The extension in which our own descriptions say what OpenAPI cannot. */
export const MARKER = 'x-jsonapi-kit'

/** One OpenAPI description. */
export interface Source {
  root: JsonObject
  /** The schemas under `components`, by name. */
  components: JsonObject
  /** Whether `toOpenApi` wrote it, so that it is exact and needs no allowances. */
  isOwn: boolean
  /** The schemas that have a discriminator. */
  discriminated: JsonObject[]
  warn(node: unknown, message: string): void
  placeOf(node: unknown): string
  /** A number that tells an object of the description from all others. */
  idOf(node: object): number
  /** The name of a schema that has one. */
  nameOf(node: unknown): string | undefined
  /** What a reference leads to, or `undefined` after a warning. Nothing is fetched. */
  resolve(reference: string, from: unknown): unknown
  /** Follows the `$ref` of a response, a request body, a parameter or a path item. */
  follow(node: unknown): JsonObject
}

interface Position {
  id: number
  parent?: object
  key: string
}

export function objectAt(node: unknown, key: string): JsonObject {
  const value = isObject(node) ? getOwn(node, key) : undefined
  return isObject(value) ? value : {}
}

export function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : []
}

/** Whether parsed input claims to be an API description, of whatever version. */
export function isDescription(value: unknown): value is JsonObject {
  return isObject(value) && ['openapi', 'swagger', 'swaggerVersion'].some((key) => key in value)
}

function checkVersion({ name, value }: NamedInput): JsonObject {
  const refuse = (message: string): never => fail('invalid-document', `${name}: ${message}`)
  if (!isDescription(value)) return refuse('it is not an OpenAPI description: it has no "openapi" member')
  if (value.openapi === undefined) {
    const version = 'swagger' in value ? 2 : 1
    refuse(`Swagger ${version} is not supported; convert it to OpenAPI 3.0 or 3.1 first`)
  }
  // YAML reads an unquoted 3.0 as the number 3.
  if (isObject(value.openapi) || !/^3(\.|$)/.test(`${value.openapi}`))
    refuse(`OpenAPI ${JSON.stringify(value.openapi)} is not supported, only 3.0 and 3.1`)
  return value
}

function decodeFragment(fragment: string): string {
  try {
    return decodeURIComponent(fragment)
  } catch {
    // Generators leave a percent sign in a name unescaped.
    return fragment
  }
}

export function openSource(input: NamedInput, warn: Warn): Source {
  const root = checkVersion(input)
  const positions = new Map<object, Position>([[root, { id: 0, key: '' }]])
  const anchors = new Map<string, object>()
  for (const parent of positions.keys()) {
    for (const [key, child] of Object.entries(parent)) {
      if (typeof child === 'string' && (key === '$anchor' || key === '$id'))
        anchors.set(key === '$id' ? child : `#${child}`, parent)
      if (typeof child === 'object' && child && !positions.has(child))
        positions.set(child, { id: positions.size, parent, key })
    }
  }
  const components = objectAt(root.components, 'schemas')
  const names = new Map(Object.entries(components).map(([name, schema]) => [schema, name]))

  function placeOf(node: unknown): string {
    const keys: string[] = []
    for (let at = positions.get(node as object); at?.parent; at = positions.get(at.parent))
      keys.unshift(at.key)
    return keys.length > 0 ? `${input.name}#${toPointer(...keys)}` : input.name
  }

  function resolve(reference: string, from: unknown): unknown {
    let target: unknown = anchors.get(reference)
    if (!target && reference.startsWith('#/')) {
      target = root
      for (const step of decodeFragment(reference).split('/').slice(1))
        target = typeof target === 'object' ? getOwn(target as JsonObject, fromPointerStep(step)) : undefined
    }
    if (isObject(target) || typeof target === 'boolean') return target
    const fault = reference.startsWith('#') ? 'leads nowhere' : 'is outside the input and is not fetched'
    warn(
      placeOf(from),
      `the reference ${JSON.stringify(reference)} ${fault}, so what it describes is unknown`,
    )
    return undefined
  }

  function follow(start: unknown): JsonObject {
    const seen = new Set<unknown>()
    let node = start
    while (isObject(node) && typeof node.$ref === 'string' && !seen.has(node)) {
      seen.add(node)
      node = resolve(node.$ref, node)
    }
    return isObject(node) ? node : {}
  }

  return {
    root,
    components,
    isOwn: [...positions.keys()].some((node) => MARKER in node),
    discriminated: [...positions.keys()]
      .filter(isObject)
      .filter(({ discriminator }) => isObject(discriminator)),
    warn: (node, message) => warn(placeOf(node), message),
    placeOf,
    idOf: (node) => positions.get(node)?.id ?? -1,
    nameOf(node: unknown): string | undefined {
      const { parent, key } = positions.get(node as object) ?? {}
      const isDefinition = parent && /^(\$defs|definitions)$/.test(positions.get(parent)?.key ?? '')
      return isDefinition ? key : names.get(node)
    },
    resolve,
    follow,
  }
}
