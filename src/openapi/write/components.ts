import type { JsonObject } from '../../spec/json.js'
import { claimName, wordsOf } from '../read/words.js'
import type { JsonSchema } from './json-schema.js'

/** Words as one name in PascalCase, of the characters that OpenAPI allows in the name of a component. */
export function toName(...parts: string[]): string {
  const words = parts.flatMap((part) => wordsOf(part.normalize('NFKD').replace(/\p{M}/gu, '')))
  const name = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('')
  return name.replace(/[^a-zA-Z\d]/g, '') || 'Value'
}

/** One section of `components`. Each entry is made when it is first referred to, so none is left unused. */
export interface Section {
  /** A reference to the entry that `key` stands for. It gets `name`, with a number if that is taken. */
  refer(key: readonly string[], make: () => JsonObject, name?: string): JsonSchema & { $ref: string }
  /** Makes the entries that were referred to, and those that they refer to in turn. */
  finish(): Record<string, JsonObject>
}

export function createSection(section: string): Section {
  const names = new Map<string, string>()
  const taken = new Set<string>()
  const pending = new Map<string, () => JsonObject>()
  return {
    refer(key, make, wanted) {
      const id = JSON.stringify(key)
      let name = names.get(id)
      if (name === undefined) {
        name = claimName(wanted ?? toName(...key), taken)
        names.set(id, name)
        pending.set(name, make)
      }
      return { $ref: `#/components/${section}/${name}` }
    },
    finish() {
      const entries: [string, JsonObject][] = []
      for (const [name, make] of pending) entries.push([name, make()])
      return Object.fromEntries(entries.sort(([left], [right]) => (left < right ? -1 : 1)))
    },
  }
}
