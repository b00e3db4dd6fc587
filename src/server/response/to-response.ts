// Turns an outcome or a refusal into an HTTP response.

import type { Json } from '../../spec/json.js'
import { MEDIA_TYPE } from '../../spec/media-type.js'
import type { Outcome } from '../handling.js'
import type { HttpError } from '../http-error.js'

export function toResponse({ status, document, headers }: Outcome, json: Json = JSON): Response {
  const all = new Headers(document && { 'content-type': MEDIA_TYPE })
  all.set('vary', 'Accept')
  for (const [name, value] of Object.entries(headers ?? {})) all.set(name, value)
  return new Response(document && json.stringify({ jsonapi: { version: '1.1' }, ...document }), {
    status,
    headers: all,
  })
}

export function toRefusal({ status, errors, headers }: HttpError): Response {
  return toResponse({ status, headers, document: { errors } })
}
