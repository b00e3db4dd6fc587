// Reads the responses that are saved in a Postman collection, version 2.
import type { NamedInput } from '../../../openapi/read/api.js'
import { listOf, objectAt } from '../../../openapi/read/description/source.js'
import { isObject, type JsonObject } from '../../../spec/json.js'
import { type CapturedResponse, toInputs } from './captured-responses.js'

function isCollection(value: unknown): boolean {
  return isObject(value) && isObject(value.info) && Array.isArray(value.item)
}

/** Postman's own API wraps what its app exports bare. */
export function isPostmanCollection(value: unknown): value is JsonObject {
  return isCollection(value) || isCollection(objectAt(value, 'collection'))
}

/** A request is an object or a URL, and a URL is an object or text whose host is often a variable. */
function pathOf(request: unknown): string {
  const url = isObject(request) ? request.url : request
  if (isObject(url) && Array.isArray(url.path)) return `/${url.path.join('/')}`
  const text = `${isObject(url) ? url.raw : url}`
  return text.replace(/[?#].*/s, '').replace(/^(\w+:\/\/)?[^/]*/, '')
}

function responsesIn(item: unknown, place: string): CapturedResponse[] {
  if (!isObject(item)) return []
  const own = listOf(item.response).map((saved, index): CapturedResponse => {
    const { code, body, originalRequest } = isObject(saved) ? saved : ({} as JsonObject)
    return {
      name: `${place}/response/${index}`,
      status: code,
      body: typeof body === 'string' ? body : '',
      path: pathOf(originalRequest ?? item.request),
    }
  })
  const inner = listOf(item.item).flatMap((child, index) => responsesIn(child, `${place}/item/${index}`))
  return [...own, ...inner]
}

export function readPostmanCollection(value: JsonObject, name: string): NamedInput[] {
  const responses = [
    ...responsesIn(value, `${name}#`),
    ...responsesIn(value.collection, `${name}#/collection`),
  ]
  return toInputs(responses, name, 'save responses as examples of their requests')
}
