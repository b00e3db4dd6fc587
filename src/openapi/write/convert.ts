import type { StandardSchema } from '../../schema/definition/standard-schema.js'
import { isObject } from '../../spec/json.js'
import type { JsonSchema } from './json-schema.js'
import type { OpenApiOptions } from './options.js'

/** The part of Standard JSON Schema that describes what a validator takes, which is the wire form. */
interface StandardJsonSchema {
  input(options: { target: string; libraryOptions?: object }): unknown
}

type Warn = (message: string) => void

interface ZodPart {
  _zod: { def: { pattern?: unknown; checks?: ZodPart[] } }
}

/** zod writes a regular expression without its flags, and the pattern would then refuse valid values. */
function dropFlaggedPatterns({ _zod: { def } }: ZodPart, schema: JsonSchema, warn: Warn): void {
  for (const { pattern } of [def, ...(def.checks ?? []).map((check) => check._zod.def)]) {
    if (!(pattern instanceof RegExp) || !/[ims]/.test(pattern.flags)) continue
    const holders = [schema, ...(Array.isArray(schema.allOf) ? schema.allOf : [])]
    for (const holder of holders.filter((one) => one.pattern === pattern.source)) {
      delete holder.pattern
      warn(`JSON Schema has no flags for a pattern, so ${pattern} is left out`)
    }
  }
}

function fromStandard(standard: StandardJsonSchema, vendor: string, warn: Warn): unknown {
  const target = 'draft-2020-12'
  if (vendor !== 'zod') return standard.input({ target })
  const override = (part: { zodSchema: ZodPart; jsonSchema: JsonSchema }): void =>
    dropFlaggedPatterns(part.zodSchema, part.jsonSchema, warn)
  try {
    return standard.input({ target, libraryOptions: { override } })
  } catch (error) {
    const schema = standard.input({ target, libraryOptions: { override, unrepresentable: 'any' } })
    warn(`${(error as Error).message}, so that part is described as any value`)
    return schema
  }
}

/** The JSON Schema of what a validator takes or, after a warning, of any value. */
export function convert(validator: StandardSchema, { toJsonSchema }: OpenApiOptions, warn: Warn): JsonSchema {
  const { vendor, jsonSchema } = validator['~standard'] as { vendor: string; jsonSchema?: StandardJsonSchema }
  let cause = `this ${vendor} validator has no Standard JSON Schema, and no toJsonSchema gave one`
  try {
    const schema = jsonSchema ? fromStandard(jsonSchema, vendor, warn) : toJsonSchema?.(validator)
    if (isObject(schema)) return JSON.parse(JSON.stringify(schema))
  } catch (error) {
    cause = error instanceof Error ? error.message : String(error)
  }
  warn(`${cause}, so it is described as any value`)
  return {}
}
