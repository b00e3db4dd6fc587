// Parses JSON and YAML within stated limits, and says where a broken text is broken.
import type { Document } from 'yaml'
import { MAX_DEPTH } from '../spec/json.js'
import {
  NO_BREAK_SPACE,
  withoutFence,
  withPlainSpaces,
  withPlainSpacesOutsideStrings,
} from './input/pasted-text.js'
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

function placeOf({ name, text, firstLine = 1 }: Input, offset: number): string {
  const lines = text.slice(0, offset).split('\n')
  return `${name}:${firstLine + lines.length - 1}:${(lines.at(-1)?.length ?? 0) + 1}`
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

async function parseYamlDocument(text: string): Promise<Document> {
  const { parseDocument } = await import('yaml')
  // The core schema keeps dates and "no" as text, also under a %YAML 1.1 line.
  return parseDocument(text, { schema: 'core', merge: true, prettyErrors: false, logLevel: 'error' })
}

/** To YAML a no-break space is a letter, so one that stands for indentation ends up in a key or a value. */
async function hasMisreadSpaces(document: Document): Promise<boolean> {
  const { visit } = await import('yaml')
  let isMisread = document.errors.some(({ code }) => code !== 'DUPLICATE_KEY')
  visit(document, {
    Scalar(_, { type, source = '' }): void {
      const afterSyntax = source.replace(/^(-|[\w$-]+:)/, '')
      if (type === 'PLAIN' && afterSyntax.search(NO_BREAK_SPACE) === 0) isMisread = true
    },
  })
  return isMisread
}

function reportYamlErrors(document: Document, input: Input): void {
  for (const { code, pos, message } of document.errors) {
    const place = placeOf(input, pos[0])
    if (code === 'DUPLICATE_KEY') printWarning(`${place}: this key is repeated; its last value is used`)
    else if (code === 'RESOURCE_EXHAUSTION') throw new CliError(`${input.name}: ${TOO_DEEP}`)
    else if (code === 'MULTIPLE_DOCS') throw new CliError(`${place}: a second YAML document starts here`)
    else throw new CliError(`${place}: not valid YAML: ${message}`)
  }
}

/** The library finds a loose alias only later, when it no longer knows the line. */
async function refuseLooseAliases(document: Document, input: Input): Promise<void> {
  const { visit } = await import('yaml')
  const anchors = new Set<string | undefined>()
  visit(document, {
    Value: (_, { anchor }) => void anchors.add(anchor),
    Alias(_, { source, range }): void {
      if (anchors.has(source)) return
      const cause = `no anchor comes before the alias *${source}`
      throw new CliError(`${placeOf(input, range?.[0] ?? 0)}: not valid YAML: ${cause}`)
    },
  })
}

/** The value of a text whose only fault is one that OpenAPI's own tools forgive, or else `undefined`. */
async function forgivenValue({ errors }: Document, input: Input): Promise<unknown> {
  const [first] = errors
  const isIndentation = first && /sufficiently indented|Missing closing/.test(first.message)
  // That parser would take a merge key for a name.
  if (!isIndentation || input.text.includes('<<:')) return undefined
  const { parseForgivingYaml } = await import('./description-libraries.js')
  const value = await parseForgivingYaml(input.text).catch(() => undefined)
  if (value)
    printWarning(
      `${placeOf(input, first.pos[0])}: YAML wants more indentation here; it is read as if it had it`,
    )
  return value
}

function toValue(document: Document, { name }: Input): unknown {
  try {
    // Descriptions written by Ruby and Python hold thousands of aliases; checkLimits bounds what they add up to.
    return document.toJS({ maxAliasCount: -1 })
  } catch (error) {
    throw new CliError(`${name}: not valid YAML: ${causeOf(error)}`)
  }
}

async function parseYamlInput(input: Input): Promise<unknown> {
  refuseNonData(input)
  let document = await parseYamlDocument(input.text)
  const noBreak = input.text.search(NO_BREAK_SPACE)
  if (noBreak >= 0 && (await hasMisreadSpaces(document))) {
    printWarning(`${placeOf(input, noBreak)}: it has no-break spaces, which are read as plain ones`)
    document = await parseYamlDocument(withPlainSpaces(input.text))
  }
  let value = await forgivenValue(document, input)
  if (value === undefined) {
    reportYamlErrors(document, input)
    await refuseLooseAliases(document, input)
    value = toValue(document, input)
  }
  checkLimits(value, input.name)
  return value
}

/** Parses an input as JSON or YAML, by its name or else by how it starts. It may have been pasted from a page. */
export async function parseInput(input: Input): Promise<unknown> {
  const text = withoutFence(input.text)
  const isJson = /^\s*[{[]/.test(text) || /\.json$/i.test(input.name)
  if (!isJson || /\.ya?ml$/i.test(input.name)) return parseYamlInput({ ...input, text })
  return parseJsonInput({
    ...input,
    text: NO_BREAK_SPACE.test(text) ? withPlainSpacesOutsideStrings(text) : text,
  })
}
