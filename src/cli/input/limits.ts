// How large and how deep a parsed input may be.
import { MAX_DEPTH } from '../../spec/json.js'
import { CliError } from '../output/cli-error.js'

/** How many values an input may have once its YAML aliases are written out. */
const MAX_VALUES = 20_000_000

export const TOO_DEEP = `it is nested more than ${MAX_DEPTH} levels deep`

interface Extent {
  count: number
  depth: number
}

const LEAF: Extent = { count: 1, depth: 0 }

/** Keeps what walks the value later from overflowing the stack, or from following aliases for ever. */
export function checkLimits(root: unknown, name: string): void {
  const measured = new Map<object, Extent | undefined>()
  function measure(value: unknown, level: number): Extent {
    if (typeof value !== 'object' || !value) return LEAF
    let extent = measured.get(value)
    if (level + (extent?.depth ?? 1) > MAX_DEPTH) throw new CliError(`${name}: ${TOO_DEEP}`)
    if (extent) return extent
    if (measured.has(value)) throw new CliError(`${name}: a YAML alias refers to a value that holds it`)
    measured.set(value, undefined)
    extent = { count: 1, depth: 1 }
    for (const child of Object.values(value)) {
      const { count, depth } = measure(child, level + 1)
      extent.count += count
      extent.depth = Math.max(extent.depth, depth + 1)
    }
    if (extent.count > MAX_VALUES)
      throw new CliError(`${name}: it has more than ${MAX_VALUES / 1e6} million values`)
    measured.set(value, extent)
    return extent
  }
  measure(root, 0)
}
