import { decodeParsed, type ResponseContext } from '../codec/decode.js'
import type { Body } from '../codec/model.js'
import { parse } from '../codec/parse.js'
import { toText } from '../codec/text.js'
import { isObject } from '../spec/json.js'
import { type Call, describe, unknownError, withError } from './failure.js'
import type { JsonApiResponse, ServerError, Success } from './response.js'
import type { Settings } from './settings.js'
import { detachLinks } from './url.js'

/** A whole response. */
export interface Reply {
  status: number
  headers: Headers
  bytes: Uint8Array
  /** What was asked for. */
  url: URL
  /** Where the response came from, after a redirect. */
  finalUrl?: URL | undefined
}

/** Any JSON that came with a failing status, as a document of errors. */
function toErrorDocument(json: unknown): object {
  if (!isObject(json)) return { errors: json }
  const isDocument = json.errors || 'data' in json || 'meta' in json
  // OAuth and many frameworks have `error` or `message`; other objects are one error, or a map of fields.
  const errors = isDocument
    ? json.errors
    : json.error || json.message
      ? [json.error_description, json.detail]
      : json.title && !Array.isArray(json.title)
        ? [json]
        : json
  return { ...json, errors: errors ?? [], data: undefined, included: undefined }
}

/** Decides what a whole response amounts to. Every transport and the axios interceptor end here. */
export function interpret(
  call: Call,
  { status, headers, bytes, url, finalUrl = url }: Reply,
  settings: Settings,
): JsonApiResponse<unknown> {
  const isOk = status >= 200 && status < 300
  const resolveLinks: ResponseContext['resolveLinks'] = (links) => detachLinks(links, finalUrl, settings)
  let raw: string | undefined
  let body: Body | undefined
  try {
    try {
      raw = toText(bytes, /charset="?([^\s";]+)/i.exec(headers.get('content-type') ?? '')?.[1])
      if (raw.trim() || (status === 200 && call.method === 'GET')) {
        const json = parse(raw, settings.json)
        body = decodeParsed(isOk ? json : toErrorDocument(json), raw, { ...settings, url, resolveLinks })
      }
    } catch (error) {
      raw ??= new TextDecoder().decode(bytes)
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
      location: headers.get('location') ?? undefined,
      contentLocation: headers.get('content-location') ?? undefined,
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
    return unknownError(call, error, { status, headers, raw: raw as string })
  }
}
