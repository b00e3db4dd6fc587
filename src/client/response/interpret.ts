// Decides what an exchange amounts to. Every transport and the axios interceptor end here.

import type { Body } from '../../codec/model/model.js'
import type { CodecOptions } from '../../codec/options.js'
import { decodeParsed, type ReadContext } from '../../codec/read/decode.js'
import { parse } from '../../codec/read/parse.js'
import { charsetOf, toText } from '../../codec/read/text.js'
import type { Expectation } from '../../codec/schema-binding.js'
import { readParameters } from '../../spec/query-string.js'
import type { Expected } from '../call.js'
import type { CallOptions } from '../options.js'
import type { Address } from '../request/address.js'
import type { PreparedRequest } from '../request/prepare.js'
import { toErrorDocument } from './error-document.js'
import { serverError, unknownError } from './failure.js'
import { detachLinks } from './links.js'
import type { JsonApiResponse, Success } from './response.js'

/** What came back for a request. */
export interface Exchange {
  status: number
  headers: Headers
  /** Where it came from, after any redirect. */
  url: Address
  /** The body, or the reason that it was not read. */
  content: Uint8Array | string | Error
}

/** How a reply is read. */
export interface ReplyOptions
  extends CodecOptions,
    Pick<Expectation, 'type' | 'onInvalid' | 'identifiers'>,
    Pick<CallOptions, 'models' | 'responseType'>,
    Pick<Expected, 'queryType' | 'typeAt' | 'checkReply'> {
  /** What was included, in wire names, where the URL spells it otherwise. */
  wireInclude?: string | undefined
  /** Gives the JSON to decode in place of what a server sent. */
  mend?: ((json: unknown, status: number) => unknown) | undefined
}

/** What reading a reply needs of its request. */
export type Asked = Pick<PreparedRequest, 'url' | 'base' | 'document' | 'reading' | 'caption'>

function textOf({ content, headers }: Exchange): string {
  if (typeof content === 'string') return content
  if (!ArrayBuffer.isView(content)) throw content
  return toText(content, charsetOf(headers))
}

/** The text of a body that could not be read, for a person to look at. */
function roughTextOf(exchange: Exchange): string {
  try {
    return textOf(exchange)
  } catch {
    const { content } = exchange
    return ArrayBuffer.isView(content) && globalThis.TextDecoder ? new TextDecoder().decode(content) : ''
  }
}

function parseReply(raw: string, { status }: Exchange, { json, mend }: ReplyOptions): unknown {
  const parsed = parse(raw, json)
  return mend ? mend(parsed, status) : parsed
}

export function emptyBody(raw: string): Body {
  return decodeParsed({ meta: null }, raw, {})
}

function contextOf({ url, base, reading }: Asked, exchange: Exchange): ReadContext {
  const parameters = readParameters(url.query)
  if (reading.wireInclude !== undefined) parameters.push(['include', reading.wireInclude])
  return {
    ...reading,
    request: { path: url.path, parameters },
    resolveLinks: (links) => detachLinks(links, exchange.url, base),
  }
}

/** The body of a reply that is not JSON:API, in the form that the call asked for. */
function readOther({ responseType, json }: ReplyOptions, exchange: Exchange): Body<unknown> {
  if (responseType === 'bytes' && ArrayBuffer.isView(exchange.content))
    return { ...emptyBody(''), data: exchange.content }
  const raw = textOf(exchange)
  if (responseType !== 'json') return { ...emptyBody(raw), data: raw }
  return { ...emptyBody(raw), data: raw.trim() ? parse(raw, json) : undefined }
}

function readSuccess(request: Asked, exchange: Exchange): Body {
  const raw = textOf(exchange)
  const needsDocument = exchange.status === 200 && request.caption.method === 'GET'
  if (!raw.trim() && !needsDocument) return emptyBody(raw)
  return decodeParsed(parseReply(raw, exchange, request.reading), raw, contextOf(request, exchange))
}

/** A failing status stays the server's failure, whatever its body. */
function readFailure(request: Asked, exchange: Exchange): Body {
  try {
    const raw = textOf(exchange)
    return decodeParsed(
      toErrorDocument(parseReply(raw, exchange, request.reading)),
      raw,
      contextOf(request, exchange),
    )
  } catch {
    return emptyBody(roughTextOf(exchange))
  }
}

function toSuccess(
  { base }: Asked,
  { status, headers, url }: Exchange,
  body: Body<unknown>,
): Success<unknown> {
  const given = { location: headers.get('location'), contentLocation: headers.get('content-location') }
  // A link that is text stays text.
  const locations = detachLinks(given, url, base) as typeof given
  return { kind: 'Success', ok: true, status, headers, data: body.data, body, ...locations }
}

export function interpret(request: Asked, exchange: Exchange): JsonApiResponse<unknown> {
  const { status, headers } = exchange
  if (status < 200 || status >= 300) return serverError(request, exchange, readFailure(request, exchange))
  try {
    if (request.reading.responseType)
      return toSuccess(request, exchange, readOther(request.reading, exchange))
    const body = readSuccess(request, exchange)
    if (!body.data && body.errors.length > 0) return serverError(request, exchange, body)
    request.reading.checkReply?.(body, status)
    return toSuccess(request, exchange, body)
  } catch (error) {
    return unknownError(request.caption, error, { status, headers, raw: roughTextOf(exchange) })
  }
}
