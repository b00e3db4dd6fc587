// Parses JSON and YAML within stated limits, and says where a broken text is broken.
import { checkLimits } from './input/limits.js'
import { parseYamlInput } from './input/parse-yaml.js'
import { NO_BREAK_SPACE, withoutFence, withPlainSpacesOutsideStrings } from './input/pasted-text.js'
import { placeOf } from './input/place.js'
import { findJsonFault } from './json-fault.js'
import { CliError } from './output/cli-error.js'
import type { Input } from './read-input.js'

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

/** Parses an input as JSON or YAML, by its name or else by how it starts. It may have been pasted from a page. */
export async function parseInput(input: Input): Promise<unknown> {
  const text = withoutFence(input.text)
  const isJson = /^\s*[{[]/.test(text) || /\.json$/i.test(input.name)
  refuseNonData({ ...input, text })
  if (!isJson || /\.ya?ml$/i.test(input.name)) return parseYamlInput({ ...input, text })
  return parseJsonInput({
    ...input,
    text: NO_BREAK_SPACE.test(text) ? withPlainSpacesOutsideStrings(text) : text,
  })
}
