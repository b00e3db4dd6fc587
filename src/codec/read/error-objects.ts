import type { ErrorObject } from '../../spec/document.js'
import { isObject } from '../../spec/json.js'
import { toPointer } from '../../spec/pointer.js'

/** Reads `errors` in any shape that servers send: objects, strings, or a map from field to messages. */
export function toErrorObjects(errors: unknown, pointer?: string, isItem?: boolean): ErrorObject[] {
  if (errors == null) return []
  if (Array.isArray(errors)) return errors.flatMap((item) => toErrorObjects(item, pointer, true))
  const given = isObject(errors) ? errors : { detail: `${errors}` }
  const detail = given.detail ?? given.message
  if (!isItem && typeof detail !== 'string' && !/^"?\d{3}"?$/.test(JSON.stringify(given.status))) {
    return Object.entries(given).flatMap(([name, item]) =>
      toErrorObjects(item, (pointer ?? '/data/attributes') + toPointer(name)),
    )
  }
  const members = Object.entries({ source: pointer && { pointer }, ...given, detail })
    .filter(
      ([key, value]) =>
        value != null && !(/^(links|source|meta)$/.test(key) && (value as unknown[]).length === 0),
    )
    .map(([key, value]) => [
      key,
      /^(id|status|code|title|detail)$/.test(key) && typeof value !== 'string'
        ? JSON.stringify(value)
        : value,
    ])
  return [Object.fromEntries(members)]
}
