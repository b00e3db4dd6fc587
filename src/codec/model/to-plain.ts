// From models to JSON values.

import { isObject, type JsonObject, MAX_DEPTH, setOwn } from '../../spec/json.js'
import { fail } from '../../spec/json-api-error.js'
import { toIncludeTree } from '../include-tree.js'
import { copyValue } from './copy-value.js'
import { alongPaths, type Expansion, onceEach } from './expansion.js'
import { isIdentityKey, isRelationship, linkageMetaOf } from './identity.js'
import { originOf } from './origin.js'
import type { PathsOf, Plain } from './plain.js'
import { rollUp } from './unrolled.js'

type Paths = string | readonly string[] | undefined

export interface ToPlainOptions<Include extends Paths = Paths> {
  /** The relationship paths to expand. Default: all of a tree, and each resource of a graph once for each root. */
  include?: Include | undefined
}

/** How many values `toPlain` may make, counting each field and item. Include paths over a dense graph multiply. */
const MAX_VALUES = 15_000_000

/** What an identifier counts as: itself, its type and its id. */
const IDENTIFIER_SIZE = 3

function toJsonValue(model: JsonObject, key: string): unknown {
  const origin = originOf(model)
  const value = copyValue(model[key], key, origin)
  const trip =
    typeof value === 'object' && value && origin?.reading.schema?.roundTrip(origin.resource.type, key, value)
  return trip ? trip.wire : typeof value === 'bigint' ? `${value}` : value
}

function toIdentifier(related: JsonObject): JsonObject {
  const keepsMeta = !!linkageMetaOf(related)
  const keys = Object.keys(related).filter((key) => keepsMeta || isIdentityKey(key))
  return Object.fromEntries(keys.map((key) => [key, toJsonValue(related, key)]))
}

/** Refuses a tree that is too large before any of it is made. */
function createMeter(): (model: JsonObject, expansion: Expansion, depth: number) => void {
  let size = 0
  function add(count: number): void {
    size += count
    if (size > MAX_VALUES)
      fail('too-deep', `The tree has more than ${MAX_VALUES} values; give toPlain fewer include paths`)
  }
  function measureValue(value: unknown, depth: number): void {
    add(1)
    if (typeof value !== 'object' || !value || depth > MAX_DEPTH || ArrayBuffer.isView(value)) return
    for (const part of Object.values(value)) measureValue(part, depth + 1)
  }
  return function measure(model, expansion, depth): void {
    if (depth > MAX_DEPTH)
      fail('too-deep', `The tree is deeper than ${MAX_DEPTH} levels; give toPlain include paths`)
    for (const [key, value] of Object.entries(model)) {
      if (!isRelationship(model, key)) measureValue(value, 1)
      else {
        for (const [index, related] of (Array.isArray(value) ? value : [value]).entries()) {
          const below = isObject(related) && expansion(key, index)
          if (below) measure(related, below, depth + 1)
          else add(IDENTIFIER_SIZE)
        }
      }
    }
  }
}

function build(model: JsonObject, expansion: Expansion): JsonObject {
  const plain: JsonObject = {}
  for (const [key, value] of Object.entries(model)) {
    const toBranch = (related: unknown, index: number): unknown => {
      if (!isObject(related)) return related
      const below = expansion(key, index)
      return below ? build(related, below) : toIdentifier(related)
    }
    if (!isRelationship(model, key)) setOwn(plain, key, toJsonValue(model, key))
    else setOwn(plain, key, Array.isArray(value) ? value.map(toBranch) : toBranch(value, 0))
  }
  return plain
}

/**
 * A tree without cycles, which `JSON.stringify` accepts. What is not expanded is `{ type, id }`.
 *
 * @example JSON.stringify(toPlain(article, { include: ['author'] }))
 */
export function toPlain<M extends object, const Include extends Paths = undefined>(
  data: readonly M[],
  options?: ToPlainOptions<Include>,
): Plain<M, PathsOf<Include>>[]
export function toPlain<M extends object, const Include extends Paths = undefined>(
  data: M,
  options?: ToPlainOptions<Include>,
): Plain<M, PathsOf<Include>>
export function toPlain(data: unknown, options?: ToPlainOptions): unknown
export function toPlain(data: unknown, { include }: ToPlainOptions = {}): unknown {
  const asked = include === undefined ? undefined : alongPaths(toIncludeTree(include))
  const rolled = rollUp(asked ? undefined : data)
  const expansionFor = (root: JsonObject): Expansion => asked ?? onceEach(root, rolled)
  const measure = createMeter()
  for (const root of [data].flat().filter(isObject)) measure(root, expansionFor(root), 1)
  const toTree = (root: unknown): unknown => (isObject(root) ? build(root, expansionFor(root)) : root)
  return Array.isArray(data) ? data.map(toTree) : toTree(data)
}
