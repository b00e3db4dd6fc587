// The requests that a preset makes on a call's behalf, and the result that it gives the call.

import type { Address } from '../../client/request/address.js'
import type { PreparedRequest } from '../../client/request/prepare.js'
import { interpret } from '../../client/response/interpret.js'
import type { JsonApiResponse, Success } from '../../client/response/response.js'
import type { JsonApiDocument, ResourceObject } from '../../spec/document.js'
import { isObject, type JsonObject } from '../../spec/json.js'
import { type Parameter, printParameters } from '../../spec/query-string.js'
import { customParameters } from './parameters.js'

/** A GET with the call's headers, signal and limits. Its reply is read without a schema. */
export function sideRead(request: PreparedRequest, path: string, parameters: Parameter[]): PreparedRequest {
  const url: Address = {
    ...request.url,
    path,
    query: printParameters([...customParameters(request.url), ...parameters]),
  }
  return {
    ...request,
    method: 'GET',
    url,
    document: undefined,
    raw: undefined,
    reading: { json: request.reading.json },
    caption: { ...request.caption, method: 'GET', path },
  }
}

/** A PATCH with the call's headers, signal and limits. Its errors have the models' names. */
export function sideUpdate(request: PreparedRequest, path: string, document: JsonObject): PreparedRequest {
  const { json, keyCase } = request.reading
  const caption = { ...request.caption, method: 'PATCH', path }
  return { ...sideRead(request, path, []), method: 'PATCH', document, reading: { json, keyCase }, caption }
}

/** The document of a reply, in wire names. */
export function documentOf({ body }: Success<unknown>, { reading }: PreparedRequest): JsonApiDocument {
  // The text has been decoded once, so it is a document.
  return body.data ? ((reading.json ?? JSON).parse(body.raw) as JsonApiDocument) : {}
}

export function resourcesIn(response: Success<unknown>, request: PreparedRequest): ResourceObject[] {
  return [documentOf(response, request).data ?? []].flat()
}

/** The result that a request would have had if the server had answered it with this document. */
export function answerWith(
  request: PreparedRequest,
  { status, headers }: Success<unknown>,
  document: JsonObject,
): JsonApiResponse<unknown> {
  const content = (request.reading.json ?? JSON).stringify(document) ?? ''
  return interpret(request, { status, headers, url: request.url, content })
}

/** The request, with a change to the document of its reply before that is decoded. */
export function mendingReply(
  request: PreparedRequest,
  change: (document: JsonObject) => JsonObject,
): PreparedRequest {
  const earlier = request.reading.mend
  function mend(json: unknown, status: number): unknown {
    const mended = isObject(json) ? change(json) : json
    return earlier ? earlier(mended, status) : mended
  }
  return { ...request, reading: { ...request.reading, mend } }
}
