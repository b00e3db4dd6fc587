// Runs a user's schema module, and says where it failed.
import { Console } from 'node:console'
import { realpathSync } from 'node:fs'
import { extname, relative, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import * as kit from '../../index.js'
import type { Schema } from '../../schema/definition/define-schema.js'
import { CliError, EXIT_USAGE } from '../output/cli-error.js'
import { isUrl, readInput } from '../read-input.js'

/** A module that exports a schema. */
export interface SchemaModule {
  schema: Schema
  exports: Record<string, unknown>
}

export function isModulePath(location: string): boolean {
  return !isUrl(location) && /\.([cm]?[jt]s|[jt]sx)$/i.test(location)
}

function isSchema(value: unknown): value is Schema {
  return typeof value === 'object' && !!value && 'definition' in value && 'bind' in value
}

/** The innermost line of the user's own code that a failure passed through. */
function placeOf(error: Error, name: string, filename: string): string {
  const frames = `${error.stack}`.matchAll(
    /(?:^ *(?:at (?:async )?)?|\()(file:\/\/.*?|(?:[A-Za-z]:)?[/\\].*?):(\d+):\d+\)?$/gm,
  )
  for (const [, given = '', line] of frames) {
    const path = given.startsWith('file:') ? fileURLToPath(given) : resolve(given)
    if (path === filename) return `${name}:${line}`
    if (!/[/\\](node_modules|dist)[/\\]/.test(path) && path !== fileURLToPath(import.meta.url))
      return `${name}: in ${relative('.', path)}:${line}`
  }
  return name
}

function toFailure(thrown: unknown, name: string, filename: string): CliError {
  const error = thrown instanceof Error ? thrown : new Error(String(thrown))
  const cause = error.message
    .replace(/\nRequire stack:[\s\S]*/, '')
    .replace(/^ParseError: ([\s\S]*?)\s*\n.*:\d+:\d+$/, 'not valid TypeScript: $1')
  return new CliError(`${placeOf(error, name, filename)}: ${cause}`)
}

async function evaluate(source: string, filename: string): Promise<unknown> {
  const { createJiti } = await import('jiti')
  const jiti = createJiti(filename, {
    fsCache: false,
    interopDefault: true,
    tsconfigPaths: true,
    // The commands read a schema's inner form, so it has to come from their own copy of the package.
    virtualModules: { 'jsonapi-kit': kit },
  })
  const { console } = globalThis
  // What the module logs must not end up in the command's output.
  globalThis.console = new Console(process.stderr)
  try {
    return await jiti.evalModule(source, {
      filename,
      ext: extname(filename),
      async: true,
      forceTranspile: true,
    })
  } finally {
    globalThis.console = console
  }
}

/** Runs a TypeScript or JavaScript module, and takes its `schema` or its default export. */
export async function loadSchema(location: string): Promise<SchemaModule> {
  if (isUrl(location)) throw new CliError('a schema module is run, so it cannot come from a URL', EXIT_USAGE)
  const { name, text } = await readInput(location)
  if (location !== '-' && !isModulePath(location))
    throw new CliError(
      `${name} is not a TypeScript or JavaScript module; generate writes one from OpenAPI`,
      EXIT_USAGE,
    )
  const filename = location === '-' ? resolve('standard-input.ts') : realpathSync(location)
  const loaded = await evaluate(text, filename).catch((error) => {
    throw toFailure(error, name, filename)
  })
  const exports: Record<string, unknown> = Object(loaded)
  const schema = [exports.schema, exports.default, exports].find(isSchema)
  if (schema) return { schema, exports }
  const names = Object.keys(exports).join(', ') || 'nothing'
  throw new CliError(
    `${name}: export the result of defineSchema as schema or as the default; it exports ${names}`,
  )
}
