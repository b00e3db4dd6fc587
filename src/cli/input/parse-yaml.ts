// Parses YAML, and forgives what pasting and OpenAPI's own tools do to it.
import type { Document } from 'yaml'
import { CliError, causeOf } from '../output/cli-error.js'
import { printWarning } from '../output/terminal.js'
import type { Input } from '../read-input.js'
import { checkLimits, TOO_DEEP } from './limits.js'
import { NO_BREAK_SPACE, withPlainSpaces } from './pasted-text.js'
import { placeOf } from './place.js'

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
  const { parseForgivingYaml } = await import('../description-libraries.js')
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

/** Throws a `CliError` with the name, line, column and cause. */
export async function parseYamlInput(input: Input): Promise<unknown> {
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
