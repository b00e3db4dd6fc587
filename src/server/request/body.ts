// Reads the body of a request, within the limits, as a JSON object.

import { parse } from '../../codec/read/parse.js'
import { readBody } from '../../codec/read/read-body.js'
import { toText } from '../../codec/read/text.js'
import { isObject, type JsonObject } from '../../spec/json.js'
import { JsonApiError } from '../../spec/json-api-error.js'
import type { Handling } from '../handling.js'
import { badRequest, contentTooLarge, HttpError } from '../http-error.js'
import type { Limits } from '../limits.js'

const ROOT = { pointer: '' }

function tooManyBytes({ maxBodyBytes }: Limits): HttpError {
  return contentTooLarge(`The body may have at most ${maxBodyBytes} bytes`, ROOT)
}

/** The index of the quote that closes the string which opens at `start`. */
function endOfString(text: string, start: number): number {
  let index = start + 1
  while (index < text.length && text[index] !== '"') index += text[index] === '\\' ? 2 : 1
  return index
}

/** Measures the text, since parsing a few megabytes of `{},` already takes hundreds. */
function checkShape(text: string, { maxDepth, maxBodyValues }: Limits): void {
  let depth = 0
  let values = 1
  for (let index = 0; index < text.length; index++) {
    const char = text[index]
    if (char === '"') index = endOfString(text, index)
    else if (char === ',') values++
    else if (char === '}' || char === ']') depth--
    else if (char === '{' || char === '[') {
      depth++
      values++
    }
    if (depth > maxDepth) throw badRequest(`The body may be nested at most ${maxDepth} levels deep`, ROOT)
    if (values > maxBodyValues)
      throw contentTooLarge(`The body may hold at most ${maxBodyValues} values`, ROOT)
  }
}

function toBodyRefusal(error: unknown, limits: Limits): HttpError {
  if (error instanceof HttpError) return error
  if (!(error instanceof JsonApiError)) return badRequest('The body did not arrive whole', ROOT)
  return error.code === 'body-too-large' ? tooManyBytes(limits) : badRequest(error.message, ROOT)
}

export async function readDocument({
  call: { request },
  limits,
  json,
}: Pick<Handling, 'limits' | 'json'> & { call: { request: Request } }): Promise<JsonObject> {
  if (Number(request.headers.get('content-length')) > limits.maxBodyBytes) throw tooManyBytes(limits)
  let document: unknown
  try {
    const text = toText(await readBody(request, limits.maxBodyBytes))
    checkShape(text, limits)
    document = parse(text, json)
  } catch (error) {
    throw toBodyRefusal(error, limits)
  }
  if (!isObject(document)) throw badRequest('The body must be a JSON object', ROOT)
  return document
}
