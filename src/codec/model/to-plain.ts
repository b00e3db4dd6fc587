import { isObject, type JsonObject, MAX_DEPTH, setOwn } from '../../spec/json.js'
import { fail } from '../../spec/json-api-error.js'
import { type IncludeTree, toIncludeTree } from '../include-tree.js'
import { isIdentityKey, isRelationship } from './identity.js'
import { originOf } from './origin.js'
import type { PathsOf, Plain } from './plain.js'
import { copyValue } from './snapshot.js'

type Paths = string | readonly string[] | undefined

export interface ToPlainOptions<Include extends Paths = Paths> {
  /** The relationship paths to expand. Default: each resource once for each root. */
  include?: Include | undefined
}

/** How many objects `toPlain` may make. Include paths over a dense graph multiply. */
const MAX_OBJECTS = 5_000_000

function toJsonValue(model: JsonObject, key: string): unknown {
  const origin = originOf(model)
  const value = copyValue(model[key], key, origin)
  const trip =
    typeof value === 'object' && value && origin?.reading.schema?.roundTrip(origin.resource.type, key, value)
  return trip ? trip.wire : typeof value === 'bigint' ? `${value}` : value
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
  const paths = include === undefined ? undefined : toIncludeTree(include)
  let objects = 0

  // Breadth first, so that a resource is expanded where it is nearest to the root.
  function expand(root: unknown): unknown {
    if (!isObject(root)) return root
    const seen = new Set([root])
    const tree: JsonObject = {}
    const queue: [JsonObject, JsonObject, IncludeTree | undefined, number][] = [[root, tree, paths, 1]]
    for (const [model, plain, node, depth] of queue) {
      const toBranch = (related: unknown, key: string): unknown => {
        if (!isObject(related)) return related
        if (++objects > MAX_OBJECTS) {
          fail('too-deep', `The tree has more than ${MAX_OBJECTS} objects; give toPlain fewer include paths`)
        }
        if (node ? !node.has(key) : seen.has(related)) {
          return Object.fromEntries(Object.entries(related).filter(([name]) => isIdentityKey(name)))
        }
        if (depth >= MAX_DEPTH) {
          fail(
            'too-deep',
            `The tree is deeper than ${MAX_DEPTH} levels at "${key}"; give toPlain include paths`,
          )
        }
        const branch: JsonObject = {}
        seen.add(related)
        queue.push([related, branch, node?.get(key), depth + 1])
        return branch
      }
      for (const [key, value] of Object.entries(model)) {
        if (!isRelationship(model, key)) setOwn(plain, key, toJsonValue(model, key))
        else
          setOwn(
            plain,
            key,
            Array.isArray(value) ? value.map((item) => toBranch(item, key)) : toBranch(value, key),
          )
      }
    }
    return tree
  }

  return Array.isArray(data) ? data.map(expand) : expand(data)
}
