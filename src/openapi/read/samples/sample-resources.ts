// Finds the resource objects of a response.
import { decodeParsed } from '../../../codec/read/decode.js'
import { isObject, type JsonObject } from '../../../spec/json.js'
import { fail } from '../../../spec/json-api-error.js'
import type { NamedInput, Warn } from '../api.js'

/** One resource object of a response. */
export interface Sample {
  type: string
  resource: JsonObject
  place: string
  /** The URL of the response, if this is its primary data. */
  url?: string | undefined
}

const MEMBER = /^(type|id|lid|attributes|relationships|links|meta)$|^@|:/

/** A link of a document, a resource or a relationship. */
export function hrefIn(holder: unknown, name = 'self'): string | undefined {
  const link = isObject(holder) && isObject(holder.links) ? holder.links[name] : undefined
  const href = isObject(link) ? link.href : link
  return typeof href === 'string' ? href : undefined
}

/** The resource objects in `data` or `included`. */
export function samplesAt(value: unknown, place: string, url?: string): Sample[] {
  if (Array.isArray(value))
    return value.flatMap((entry, index) =>
      isObject(entry) ? samplesAt(entry, `${place}/${index}`, url) : [],
    )
  return isObject(value) && typeof value.type === 'string'
    ? [{ type: value.type, resource: value, place, url }]
    : []
}

/** Throws for a response that the decoder would refuse with any schema. */
export function refuseUndecodable({ name, value }: NamedInput): void {
  try {
    // With the text at hand, the decoder accepts a numeric id that parsing has rounded.
    decodeParsed(structuredClone(value), JSON.stringify(value), {})
  } catch (error) {
    fail('invalid-document', `${name}: ${(error as Error).message}`)
  }
}

/** The resource objects of a response. Throws for anything but a response. */
export function samplesOf({ name, value, url }: NamedInput, warn: Warn): Sample[] {
  if (
    !isObject(value) ||
    !Object.keys(value).some((key) => /^(data|errors|meta|atomic:results)$/.test(key))
  ) {
    const lacks = 'it has no "openapi", "data", "errors" or "meta" member'
    fail(
      'invalid-document',
      `${name}: it is neither an OpenAPI description nor a JSON:API response: ${lacks}`,
    )
  }
  refuseUndecodable({ name, value })
  // A response in a capture is named by its place there.
  const root = name.includes('#/') ? name : `${name}#`
  const results = Array.isArray(value['atomic:results']) ? value['atomic:results'] : []
  const samples = [
    ...samplesAt(value.data, `${root}/data`, url?.href ?? hrefIn(value)),
    ...samplesAt(value.included, `${root}/included`),
    ...results.flatMap((result, index) => samplesAt(result?.data, `${root}/atomic:results/${index}/data`)),
  ]
  const reported = new Set<string>()
  for (const { type, resource, place } of samples) {
    const strangers = Object.keys(resource)
      .filter((key) => !MEMBER.test(key))
      .join(', ')
    const message = `a resource object has no place for ${strangers}, which ${type} goes without`
    if (strangers && !reported.has(message)) warn(place, message)
    reported.add(message)
  }
  if (samples.length === 0)
    warn(name, `it holds ${value.errors ? 'errors and ' : ''}no resource, so it adds nothing`)
  return samples
}
