// Spells a filter that is a plain object: its fields in wire names, and their values through the schema's codecs.

import type { SchemaBinding } from '../codec/schema-binding.js'
import { isPlainObject, type JsonObject } from '../spec/json.js'
import type { Spelling } from './nested-parameters.js'

export interface FilterNaming {
  schema: SchemaBinding | undefined
  /** The type that is asked for. */
  type: string | undefined
  toWirePath(path: string): string
}

/** The members of a condition or group in Drupal's syntax. */
const DRUPAL_MEMBER = /^(path|operator|value|memberOf|conjunction)$/

/** A last key that compares the field before it with a value of that field, as `gte` does and `isNull` does not. */
const COMPARISON = /\.\$?(not_?)?(eq|ne|neq|[lg]te?|[lg]e|n?in|between|from|to|min|max|after|before|value)$/i

function isDrupalClause(value: unknown): value is JsonObject {
  return isPlainObject(value) && Object.keys(value).every((key) => DRUPAL_MEMBER.test(key))
}

/** In Drupal's long forms a key is a label, which `memberOf` refers to by its spelling, and no field. */
function isDrupalLabel(value: unknown): boolean {
  if (!isPlainObject(value)) return false
  const hasOwnPath = isDrupalClause(value) && 'path' in value && Object.keys(value).length > 1
  return hasOwnPath || isDrupalClause(value.condition ?? value.group)
}

/** Nothing where no codec takes the value: a server's filters need not be fields, nor their values a field's. */
function encoded(path: string, value: unknown, { schema, type }: FilterNaming): unknown {
  try {
    const field = schema?.filterField(path, type)
    const wire = field && !field.isText ? field.toWire(value) : undefined
    return typeof wire === 'object' ? undefined : wire
  } catch {
    return undefined
  }
}

/** A related resource may have a field that is named like a comparison, so the whole path is tried first. */
function toWireValue(path: string, value: unknown, naming: FilterNaming): unknown {
  if (value === null) return value
  return encoded(path, value, naming) ?? encoded(path.replace(COMPARISON, ''), value, naming) ?? value
}

/** The spelling at a dotted path of fields, which is empty for the filter as a whole. */
export function toFilterSpelling(naming: FilterNaming, path = ''): Spelling {
  return {
    value: (value) => toWireValue(path, value, naming),
    member(key, object) {
      if (!path && isDrupalLabel(object[key])) return { key }
      const inner = path ? `${path}.${key}` : key
      const spelling = toFilterSpelling(naming, inner)
      // Drupal's short form, `{ status: { value: 1, memberOf: 'group' } }`, has syntax below its field.
      if (path && DRUPAL_MEMBER.test(key) && Object.keys(object).length > 1 && isDrupalClause(object))
        return { key, spelling }
      const steps = naming.toWirePath(inner).split('.')
      return { key: steps.slice(-key.split('.').length).join('.'), spelling }
    },
  }
}
