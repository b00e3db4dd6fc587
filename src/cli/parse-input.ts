import { MAX_DEPTH } from '../spec/json.js'
import { findJsonFault } from './json-fault.js'
import { CliError, causeOf } from './output/cli-error.js'
import { printWarning } from './output/terminal.js'
import type { Input } from './read-input.js'

/** How many values an input may have once its YAML aliases are written out. */
const MAX_VALUES = 20_000_000

const TOO_DEEP = `it is nested more than ${MAX_DEPTH} levels deep`

interface Extent {
  count: number
  depth: number
}

const LEAF: Extent = { count: 1, depth: 0 }

function placeOf({ name, text }: Input, offset: number): string {
  const lines = text.slice(0, offset).split('\n')
  return `${name}:${lines.length}:${(lines.at(-1)?.length ?? 0) + 1}`
}

/** Keeps what walks the value later from overflowing the stack, or from following aliases for ever. */
function checkLimits(root: unknown, name: string): void {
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

function refuseNonData({ name, text }: Input): void {
  const first = text.trimStart()[0]
  if (!first) throw new CliError(`${name}: it is empty`)
  if (first === '<') throw new CliError(`${name}: it is HTML or XML, not JSON`)
}

/** Parses an input that must be JSON. Throws a `CliError` with the name, line, column and cause. */
export function parseJsonInput(input: Input): unknown {
  refuseNonData(input)
  let value: unknown
  try {
    value = JSON.parse(input.text)
  } catch {
    const { offset, cause } = findJsonFault(input.text)
    throw new CliError(`${placeOf(input, offset)}: not valid JSON: ${cause}`)
  }
  checkLimits(value, input.name)
  return value
}

async function parseYamlInput(input: Input): Promise<unknown> {
  refuseNonData(input)
  const { parseDocument, visit } = await import('yaml')
  // The core schema keeps dates and "no" as text, also under a %YAML 1.1 line.
  const document = parseDocument(input.text, {
    schema: 'core',
    merge: true,
    prettyErrors: false,
    logLevel: 'error',
  })
  for (const { code, pos, message } of document.errors) {
    const place = placeOf(input, pos[0])
    if (code === 'DUPLICATE_KEY') printWarning(`${place}: this key is repeated; its last value is used`)
    else if (code === 'RESOURCE_EXHAUSTION') throw new CliError(`${input.name}: ${TOO_DEEP}`)
    else if (code === 'MULTIPLE_DOCS') throw new CliError(`${place}: a second YAML document starts here`)
    else throw new CliError(`${place}: not valid YAML: ${message}`)
  }
  // The library finds a loose alias only later, when it no longer knows the line.
  const anchors = new Set<string | undefined>()
  visit(document, {
    Value: (_, { anchor }) => void anchors.add(anchor),
    Alias(_, { source, range }): void {
      if (anchors.has(source)) return
      const cause = `no anchor comes before the alias *${source}`
      throw new CliError(`${placeOf(input, range?.[0] ?? 0)}: not valid YAML: ${cause}`)
    },
  })
  let value: unknown
  try {
    // Descriptions written by Ruby and Python hold thousands of aliases; checkLimits bounds what they add up to.
    value = document.toJS({ maxAliasCount: -1 })
  } catch (error) {
    throw new CliError(`${input.name}: not valid YAML: ${causeOf(error)}`)
  }
  checkLimits(value, input.name)
  return value
}

/** Parses an input as JSON or YAML, by its name or else by how it starts. */
export async function parseInput(input: Input): Promise<unknown> {
  const startsAsJson = /^\s*[{[]/.test(input.text)
  const isYaml = /\.ya?ml$/i.test(input.name) || !(startsAsJson || /\.json$/i.test(input.name))
  return isYaml ? parseYamlInput(input) : parseJsonInput(input)
}
