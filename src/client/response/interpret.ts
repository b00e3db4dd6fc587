import type { Body } from '../../codec/model/model.js'
import { decodeParsed, type ResponseContext } from '../../codec/read/decode.js'
import { parse } from '../../codec/read/parse.js'
import { toText } from '../../codec/read/text.js'
import { isObject } from '../../spec/json.js'
import { detachLinks } from '../request/url.js'
import type { Settings } from '../settings.js'
import { type Call, describe, unknownError, withError } from './failure.js'
import type { JsonApiResponse, ServerError, Success } from './response.js'

/** What is known of a response besides its body. */
export type Reply = Pick<Response, 'status' | 'headers'> & Partial<Pick<Response, 'redirected' | 'url'>>

/** Any JSON that came with a failing status, as a document of errors. */
function toErrorDocument(json: unknown): object {
  // Django's map of fields may have one named `message` or `error`.
  if (!isObject(json) || (!json.errors && Object.values(json).every(Array.isArray))) return { errors: json }
  // OAuth and many frameworks have `error` or `message`; other objects are one error, or a map of fields.
  const errors =
    json.errors ??
    (json.error || json.message || json.meta || 'data' in json
      ? [json.error_description, json.detail]
      : json.title
        ? [json]
        : json)
  return { ...json, errors, data: undefined, included: undefined }
}

/**
 * Decides what a response to `url` amounts to. Every transport and the axios interceptor end here.
 * In place of its bytes there may be the reason that they were not read.
 */
export function interpret(
  call: Call,
  reply: Reply,
  bytes: Uint8Array | Error,
  url: URL,
  settings: Settings,
): JsonApiResponse<unknown> {
  const { status, headers } = reply
  const isOk = status >= 200 && status < 300
  const resolveLinks: ResponseContext['resolveLinks'] = (links) =>
    detachLinks(links, reply.redirected ? new URL(reply.url as string) : url, settings)
  let raw = ''
  let body: Body | undefined
  try {
    try {
      if (bytes instanceof Error) throw bytes
      raw = toText(bytes, /charset="?([^\s";]+)/i.exec(headers.get('content-type') ?? '')?.[1])
      if (raw.trim() || (status === 200 && call.method === 'GET')) {
        const json = parse(raw, settings.json)
        body = decodeParsed(isOk ? json : toErrorDocument(json), raw, { ...settings, url, resolveLinks })
      }
    } catch (error) {
      if (!(bytes instanceof Error)) raw ||= new TextDecoder().decode(bytes)
      // Any other status is a ServerError, whatever its body.
      if (isOk) throw error
    }
    body ??= decodeParsed({ meta: null }, raw, {})

    const { errors } = body
    if (!isOk || (!body.data && errors[0])) {
      const said = describe(errors[0]?.detail ?? errors[0]?.title, call)
      const message = `The server answered ${status}${said && `: ${said}`}`
      return withError<ServerError>(
        { kind: 'ServerError', status, headers, errors, body },
        call,
        'server-error',
        message,
        { status, pointer: errors[0]?.source?.pointer },
      )
    }
    settings.check?.(body, status)
    const locations = {
      location: headers.get('location'),
      contentLocation: headers.get('content-location'),
    }
    return {
      kind: 'Success',
      ok: true,
      status,
      headers,
      data: body.data,
      body,
      ...resolveLinks(locations),
    } as Success<unknown>
  } catch (error) {
    return unknownError(call, error, { status, headers, raw })
  }
}
