// Encodes a body that is not JSON:API.

import { isPlainObject, type Json, type JsonObject } from '../../spec/json.js'
import { fail } from '../../spec/json-api-error.js'
import type { OtherContent } from './table.js'

export interface EncodedBody {
  body: BodyInit | object
  /** Absent where the platform knows better, as it does the boundary between parts. */
  mediaType?: string | undefined
}

interface FormField {
  name: string
  value: string | Blob
}

function toJsonText(value: unknown, json: Json): string {
  return json.stringify(value) ?? fail('invalid-request', 'The body has no JSON form')
}

function toFormValue(value: unknown, json: Json): string | Blob {
  if (value instanceof Blob) return value
  if (value instanceof Uint8Array) return new Blob([value as BlobPart])
  if (value instanceof Date) return value.toJSON()
  return typeof value === 'object' ? toJsonText(value, json) : `${value}`
}

/** A list is one field for each item. */
function toFormFields(fields: JsonObject, json: Json): FormField[] {
  return Object.entries(fields).flatMap(([name, given]) =>
    [given].flat().flatMap((value) => (value === undefined ? [] : { name, value: toFormValue(value, json) })),
  )
}

function toMultipart(fields: JsonObject, json: Json): FormData {
  const form = new FormData()
  for (const { name, value } of toFormFields(fields, json)) form.append(name, value)
  return form
}

function toUrlEncoded(fields: JsonObject, json: Json): string {
  const form = new URLSearchParams()
  for (const { name, value } of toFormFields(fields, json)) {
    if (typeof value !== 'string')
      fail('invalid-request', `The field ${name} is a file, which this form cannot hold`)
    form.append(name, value)
  }
  return form.toString()
}

export function encodeBody(
  value: unknown,
  { kind, mediaType }: OtherContent,
  json: Json = JSON,
): EncodedBody {
  if (kind === 'json') return { body: toJsonText(value, json), mediaType: mediaType ?? 'application/json' }
  if (kind === 'document') return { body: value as object, mediaType }
  if (kind === 'multipart')
    return { body: isPlainObject(value) ? toMultipart(value, json) : (value as FormData) }
  if (kind === 'form') {
    const body = isPlainObject(value) ? toUrlEncoded(value, json) : (value as URLSearchParams)
    return { body, mediaType: 'application/x-www-form-urlencoded' }
  }
  if (isPlainObject(value) || Array.isArray(value))
    fail('invalid-request', 'This route takes text or a file as its body, not an object')
  const usual = kind === 'text' ? 'text/plain' : (value as Blob).type || 'application/octet-stream'
  return { body: value as BodyInit, mediaType: mediaType ?? usual }
}
