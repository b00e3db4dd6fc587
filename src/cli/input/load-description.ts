// Turns a description as people keep it, in Swagger 2 or over several files, into one OpenAPI 3 value.
import { existsSync } from 'node:fs'
import { relative } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { isObject, type JsonObject } from '../../spec/json.js'
import { CliError, causeOf } from '../output/cli-error.js'
import { printWarning } from '../output/terminal.js'
import { parseInput } from '../parse-input.js'
import { isUrl, readInput } from '../read-input.js'

const DATA_FILE = /\.(json|ya?ml)(#|$)/i

function objectsIn(root: unknown): JsonObject[] {
  const found = new Set([root])
  for (const node of found) {
    for (const child of Object.values(node ?? {})) if (typeof child === 'object') found.add(child)
  }
  return [...found].filter(isObject)
}

function namesFile(reference: unknown): reference is string {
  return typeof reference === 'string' && DATA_FILE.test(reference) && !/^(#|https?:)/i.test(reference)
}

/** A discriminator names a file without `$ref`, where the bundler would not see it. */
function exposeMappings(root: unknown): void {
  for (const { discriminator } of objectsIn(root)) {
    if (!isObject(discriminator) || !isObject(discriminator.mapping)) continue
    for (const [tag, target] of Object.entries(discriminator.mapping)) {
      if (namesFile(target)) discriminator.mapping[tag] = { $ref: target }
    }
  }
}

function toLocalPath(url: string, base: URL): string | undefined {
  const { protocol, host, href } = new URL(url, base)
  const isLocal = protocol === 'file:' && host === '' && DATA_FILE.test(href)
  return isLocal ? relative('.', fileURLToPath(href)) : undefined
}

async function withReferencedFiles(root: JsonObject, location: string): Promise<unknown> {
  const base = pathToFileURL(location)
  const failures: unknown[] = []

  async function read(url: string): Promise<unknown> {
    const path = toLocalPath(url, base)
    if (path === undefined || !existsSync(path)) {
      if (path) printWarning(`${location}: it refers to ${path}, and there is no such file`)
      throw new Error('The reference is not followed')
    }
    try {
      const value = await parseInput(await readInput(path))
      exposeMappings(value)
      return value
    } catch (error) {
      failures.push(error)
      throw error
    }
  }

  const { bundleReferences } = await import('../description-libraries.js')
  exposeMappings(root)
  const whole = await bundleReferences(base.href, root, read)
  if (failures.length > 0) throw failures[0]
  return whole
}

async function fromSwagger(description: JsonObject, name: string): Promise<unknown> {
  const { convertSwagger } = await import('../description-libraries.js')
  try {
    // YAML reads an unquoted 2.0 as a number, and an alias as one object in two places.
    return await convertSwagger({ ...JSON.parse(JSON.stringify(description)), swagger: '2.0' })
  } catch (error) {
    throw new CliError(`${name}: its Swagger 2 cannot be read: ${causeOf(error)}`)
  }
}

function isSwagger(value: unknown): value is JsonObject {
  return isObject(value) && /^2(\.|$)/.test(`${value.swagger}`) && !!(value.paths ?? value.definitions)
}

/** Only a file may refer to files: a description from a server must not read this machine. */
export async function loadDescription(parsed: JsonObject, location: string, name: string): Promise<unknown> {
  const isFile = location !== '-' && !isUrl(location)
  const isSplit = isFile && objectsIn(parsed).some(({ $ref }) => namesFile($ref))
  const whole = isSplit ? await withReferencedFiles(parsed, location) : parsed
  return isSwagger(whole) ? fromSwagger(whole, name) : whole
}
