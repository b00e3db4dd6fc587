import { decodeParsed, type ResponseContext } from '../codec/decode.js'
import type { Body, Model } from '../codec/model.js'
import { parse } from '../codec/parse.js'
import { toText } from '../codec/text.js'
import { isObject } from '../spec/json.js'
import { fail } from '../spec/json-api-error.js'
import { type Call, redact, unknownError, withError } from './failure.js'
import type { JsonApiResponse, ServerError, Success } from './response.js'
import type { Settings } from './settings.js'
import { detachHref, detachLinks } from './url.js'

/** A whole response. */
export interface Reply {
  status: number
  headers: Headers
  bytes: Uint8Array
  /** What was asked for. */
  url: URL
  /** Where the response came from, after any redirect. */
  finalUrl: URL
  /** The origin of the client's base URL. */
  origin: string
}

function emptyBody(raw: string): Body {
  return { ...decodeParsed({ meta: null }, '', {}), raw }
}

function textOf({ bytes, headers }: Reply): string {
  const charset = /;\s*charset="?([^\s";]+)/i.exec(headers.get('content-type') ?? '')?.[1]
  return toText(bytes, charset)
}

/** Finds the messages in any body of a failure: a document, some other JSON, or nothing. */
function readFailure(raw: string, context: ResponseContext): Body {
  try {
    const json = parse(raw, context.json)
    const given = isObject(json) ? json : { errors: json }
    const { error, message, error_description: description, title, detail } = given
    const loose = title || detail ? [{ ...given, error: undefined }] : [description]
    const errors =
      given.errors ??
      (error || message || title || detail ? loose : 'data' in given || 'meta' in given ? [] : json)
    return decodeParsed(
      {
        ...given,
        errors,
        data: undefined,
        included: undefined,
        message: loose[0] === description ? message : null,
      },
      raw,
      context,
    )
  } catch {
    return emptyBody(raw)
  }
}

function serverError(call: Call, { status, headers }: Reply, body: Body, settings: Settings): ServerError {
  const errors = settings.schema?.bind(settings.keyCase).readErrors(body.errors, settings) ?? body.errors
  const [first] = errors
  const said = first?.detail ?? first?.title ?? first?.code
  const more = errors.length > 1 ? ` (and ${errors.length - 1} more)` : ''
  const message = `The server answered ${status}${said ? `: ${redact(`${said}`, call)}${more}` : ''}`
  const failure = { kind: 'ServerError', status, headers, errors, body: { ...body, errors } } as const
  return withError(failure, call, 'server-error', message, { status, pointer: first?.source?.pointer })
}

function checkData(body: Body, status: number, { expect }: Settings): void {
  if (!expect || (body.data === undefined && !expect.required)) return
  const { types, many, nullable } = expect
  if (body.data === null && many && nullable !== undefined) body.data = []
  const models = [body.data ?? []].flat()
  const stranger = models.find((model) => types.length === 1 && model.type !== types[0])
  if (status === 202 && stranger && !expect.required) {
    // The resource in a 202 may be the job that was queued, not the one that was written.
    body.included.unshift(...models)
    body.data = undefined
  } else if (
    Array.isArray(body.data) !== many ||
    body.data === undefined ||
    (body.data === null && !nullable) ||
    stranger
  ) {
    const found = stranger
      ? `type ${JSON.stringify(stranger.type)}`
      : Array.isArray(body.data)
        ? 'a list'
        : body.data
          ? 'one resource'
          : 'no data'
    fail(
      'unexpected-data',
      `Expected ${many ? 'a list' : 'one resource'} of ${types.join(' or ')}, but got ${found}`,
      '/data',
    )
  }
}

/** Decides what a whole response amounts to. Every transport and the axios interceptor end here. */
export function interpret(call: Call, reply: Reply, settings: Settings): JsonApiResponse<unknown> {
  const { status, headers, finalUrl, origin } = reply
  const isOk = status >= 200 && status < 300
  const context: ResponseContext = {
    ...settings,
    url: reply.url,
    resolveLinks: (links) => detachLinks(links, finalUrl, origin),
  }
  let raw: string | undefined
  try {
    try {
      raw = textOf(reply)
    } catch (error) {
      raw = new TextDecoder().decode(reply.bytes)
      if (isOk) throw error
    }
    if (!isOk) return serverError(call, reply, readFailure(raw, context), settings)

    const mayBeEmpty = status !== 200 || call.method !== 'GET'
    const body =
      mayBeEmpty && !/\S/.test(raw) ? emptyBody(raw) : decodeParsed(parse(raw, settings.json), raw, context)
    if (!body.data && !body.results && body.errors.length) return serverError(call, reply, body, settings)
    checkData(body, status, settings)
    const success: Success<unknown> = {
      kind: 'Success',
      ok: true,
      status,
      headers,
      data: body.data as Model,
      body,
    }
    for (const [member, header] of [
      ['location', 'location'],
      ['contentLocation', 'content-location'],
    ] as const) {
      const href = headers.get(header)
      if (href) success[member] = detachHref(href, finalUrl, origin)
    }
    return success
  } catch (error) {
    return unknownError(call, error, { status, headers, raw: raw ?? '' })
  }
}
