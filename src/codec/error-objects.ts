import type { ErrorObject } from '../spec/document.js'
import { isObject, type JsonObject, setOwn } from '../spec/json.js'
import { toPointer } from '../spec/pointer.js'

function toErrorObject(given: JsonObject): ErrorObject {
  const error: JsonObject = {}
  for (const [key, value] of Object.entries({ detail: given.message, ...given })) {
    if (value === null || value === undefined) continue
    if (/^(id|status|code|title|detail)$/.test(key)) {
      error[key] = typeof value === 'object' ? JSON.stringify(value) : String(value)
    } else if (isObject(value) || !/^(links|source|meta)$/.test(key)) setOwn(error, key, value)
    else if (String(value)) error.meta = { [key]: value, ...(error.meta as object) }
  }
  const { source } = error as ErrorObject
  if (typeof source?.pointer === 'string' && /^[^/]/.test(source.pointer)) {
    error.source = { ...source, pointer: `/${source.pointer}` }
  }
  return error
}

/** Reads `errors` in any shape that servers send: objects, strings, or a map from field to messages. */
export function toErrorObjects(errors: unknown, field?: string): ErrorObject[] {
  if (errors === null || errors === undefined) return []
  const about = field && { source: { pointer: `/data/attributes${field}` } }
  if (Array.isArray(errors)) {
    return errors.flatMap((item) =>
      isObject(item) ? toErrorObject({ ...about, ...item }) : toErrorObjects(item, field),
    )
  }
  if (!isObject(errors)) return [{ detail: String(errors), ...about }]
  if (
    typeof (errors.detail ?? errors.message) === 'string' ||
    /^\d{3}$/.test(JSON.stringify(+(errors.status as number)))
  ) {
    return toErrorObjects([errors], field)
  }
  return Object.entries(errors).flatMap(([name, item]) =>
    toErrorObjects(item, (field ?? '') + toPointer(name)),
  )
}
