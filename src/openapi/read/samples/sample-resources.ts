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

export function hrefIn(holder: unknown): string | undefined {
  const link = isObject(holder) && isObject(holder.links) ? holder.links.self : undefined
  const href = isObject(link) ? link.href : link
  return typeof href === 'string' ? href : undefined
}

function samplesAt(value: unknown, place: string, url?: string): Sample[] {
  const entries = Array.isArray(value)
    ? value.map((entry, index) => [entry, `${place}/${index}`])
    : [[value, place]]
  return entries.flatMap(([resource, at]) =>
    isObject(resource) && typeof resource.type === 'string'
      ? [{ type: resource.type, resource, place: at, url }]
      : [],
  )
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
  // An example is named by its place in a description.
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
