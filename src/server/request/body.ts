import { isTooDeep } from '../../codec/nested-value.js'
import { parse } from '../../codec/read/parse.js'
import { readBody } from '../../codec/read/read-body.js'
import { toText } from '../../codec/read/text.js'
import { isObject, type JsonObject } from '../../spec/json.js'
import { JsonApiError } from '../../spec/json-api-error.js'
import type { Exchange } from '../exchange.js'
import { badRequest, contentTooLarge } from '../http-error.js'

/** Reads the body of a request, within the limits, as a JSON object. */
export async function readDocument({ call: { request }, limits, json }: Exchange): Promise<JsonObject> {
  const { maxBodyBytes, maxDepth } = limits
  const root = { pointer: '' }
  const tooLarge = (): Error => contentTooLarge(`The body may have at most ${maxBodyBytes} bytes`, root)
  if (Number(request.headers.get('content-length')) > maxBodyBytes) throw tooLarge()
  let document: unknown
  try {
    document = parse(toText(await readBody(request, maxBodyBytes)), json)
  } catch (error) {
    if (!(error instanceof JsonApiError)) throw badRequest('The body did not arrive whole', root)
    throw error.code === 'body-too-large' ? tooLarge() : badRequest(error.message, root)
  }
  if (!isObject(document)) throw badRequest('The body must be a JSON object', root)
  if (isTooDeep(document, maxDepth))
    throw badRequest(`The body may be nested at most ${maxDepth} levels deep`, root)
  return document
}
