import { isSameSnapshot, snapshot } from '../../codec/model/snapshot.js'
import type { StandardResult, StandardSchema } from '../definition/standard-schema.js'

/** A Standard Schema, run in both directions. */
export interface Validator {
  /** From the wire form to the model's. */
  read(value: unknown): StandardResult
  /** From the model's form to the wire's. */
  write(value: unknown): StandardResult
  /** Every value with this `typeof` passes unchanged, so that the common case needs no call. */
  passes: 'string' | 'boolean' | 'number' | undefined
}

/** The part of zod's core that its guide for library authors describes. */
export interface ZodInternals {
  def: { type: string; checks?: unknown[]; check?: string; coerce?: boolean; innerType?: ZodLike }
  run(payload: { value: unknown; issues: unknown[] }, context: object): { value: unknown; issues: RawIssue[] }
}

interface RawIssue {
  code?: string
  message?: string
  expected?: string
  path?: PropertyKey[]
}

interface ZodLike {
  _zod?: ZodInternals
  safeEncode?(value: unknown): { success: true; data: unknown } | { success: false; error: StandardResult }
}

const ONE_WAY =
  'Its schema has a one-way transform, so it cannot be written. Use a codec, or make it readOnly'
const ASYNC = 'Its schema threw or is asynchronous; validation must return its result at once'

function refusal(message: string): StandardResult {
  return { issues: [{ message }] }
}

function passingType(schema: ZodLike | undefined): Validator['passes'] {
  const def = schema?._zod?.def
  if (!def || def.checks?.length || def.check || def.coerce) return undefined
  if (def.type === 'string' || def.type === 'boolean' || def.type === 'number') return def.type
  return /^(optional|nullable|default)$/.test(def.type) ? passingType(def.innerType) : undefined
}

function writeZod(
  schema: ZodLike,
  zod: ZodInternals,
  value: unknown,
  read: Validator['read'],
): StandardResult {
  try {
    const result = zod.run({ value, issues: [] }, { async: false, direction: 'backward' })
    if (result instanceof Promise) return refusal(ASYNC)
    if (result.issues.length === 0) return { value: result.value }
    const worded = schema.safeEncode?.(value)
    if (worded && !worded.success) return { issues: worded.error.issues ?? [] }
    // zod/mini words its issues only when parsing forwards, which finds the same ones unless there is a codec.
    const forwards = read(value).issues as readonly (RawIssue & { message: string })[] | undefined
    return {
      issues: result.issues.map(({ code, message, expected, path = [] }) => {
        const same = forwards?.find(
          (issue) => issue.code === code && issue.expected === expected && `${issue.path}` === `${path}`,
        )
        return {
          path,
          message: message ?? same?.message ?? `Invalid input: ${expected ? `expected ${expected}` : code}`,
        }
      }),
    }
  } catch (error) {
    return refusal((error as Error)?.name === 'ZodEncodeError' ? ONE_WAY : `Its codec threw: ${error}`)
  }
}

/** Whether a valibot schema has a free transform anywhere in it. */
function hasTransform(part: unknown, seen = new Set<unknown>()): boolean {
  if (typeof part !== 'object' || !part || seen.has(part)) return false
  seen.add(part)
  const { kind, type } = part as { kind?: string; type?: string }
  if (kind === 'transformation')
    return /transform|^to_(date|number|bigint|boolean|string)|parse/.test(`${type}`)
  return Object.values(part).some((child) => hasTransform(child, seen))
}

/** Other libraries run only forwards, so a value can be written if reading it again gives the same. */
function writeForwards(value: unknown, read: Validator['read']): StandardResult {
  const result = read(value)
  if (result.issues || result.value === value) return result
  const again = read(result.value)
  const isStable =
    !again.issues &&
    isSameSnapshot(snapshot(again.value, '', undefined), snapshot(result.value, '', undefined))
  return isStable ? result : refusal(ONE_WAY)
}

export function toValidator(schema: StandardSchema): Validator {
  const standard = schema['~standard']
  const zod = (schema as ZodLike)._zod

  function read(value: unknown): StandardResult {
    try {
      const result = standard.validate(value)
      if (!(result instanceof Promise)) return result
      // The refusal reports it, so its rejection must not surface a second time.
      result.catch(() => undefined)
      return refusal(ASYNC)
    } catch (error) {
      return refusal(`Its schema threw: ${error}`)
    }
  }

  const hasOneWay = !zod && hasTransform(schema)
  return {
    read,
    write: (value) => {
      if (zod) return writeZod(schema as ZodLike, zod, value, read)
      return hasOneWay ? refusal(ONE_WAY) : writeForwards(value, read)
    },
    passes: passingType(schema as ZodLike),
  }
}

/** Whether a write was refused because the schema cannot run backwards. */
export function isOneWay(result: StandardResult): boolean {
  return result.issues?.[0]?.message === ONE_WAY
}
