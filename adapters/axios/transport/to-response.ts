// Turns what axios and its interceptors gave into fetch's `Response`.

import type { AxiosInstance, AxiosResponse, AxiosResponseTransformer } from 'axios'
import { bodyTooLarge } from '../../../src/codec/read/read-body.js'
import { type Content, toContent, toData, toHeaders, toLenientText } from '../content.js'

/** The response as the adapter gave it, before any interceptor saw it. */
export interface Received {
  content: Content
  status: number
  headers: object
  /** Newer versions of axios show it to a transformer. */
  response?: AxiosResponse | undefined
  /** The JSON of what the interceptors were shown, to tell whether they changed it. */
  shown?: string | undefined
}

const STATUSES_WITHOUT_BODY = [204, 205, 304]

function hasResponseInterceptors(instance: AxiosInstance): boolean {
  return (instance.interceptors.response as { handlers?: unknown[] }).handlers?.some(Boolean) ?? true
}

function toJson(data: unknown): string | undefined {
  try {
    return JSON.stringify(data)
  } catch {
    return undefined
  }
}

/** Hands on each response as it came, and parses it only for an instance that has someone to show it to. */
export function receiving(
  instance: AxiosInstance,
  onReceived: (received: Received) => void,
): AxiosResponseTransformer {
  return function receive(data: unknown, headers, status = 200) {
    if (data === undefined) return data
    const content = toContent(data)
    const isShown = hasResponseInterceptors(instance)
    const shown = isShown ? toData(content, toHeaders(headers)) : content
    const { response } = this as { response?: AxiosResponse }
    onReceived({ content, status, headers, response, shown: isShown ? toJson(shown) : undefined })
    return shown
  }
}

/** fetch gives any status of three digits, while the constructor takes only 200 to 599. */
function createResponse(body: BodyInit | null, status: number, headers: Headers): Response {
  if (status >= 200 && status < 600) return new Response(body, { status, headers })
  return Object.defineProperty(new Response(body, { status: 500, headers }), 'status', { value: status })
}

export function isAxiosResponse(result: unknown): result is AxiosResponse {
  return typeof (result as AxiosResponse | undefined)?.status === 'number' && 'data' in (result as object)
}

/** `result` is a response, or just its data if an interceptor unwrapped it. */
export function toResponse(result: unknown, received: Received | undefined): Response {
  const {
    status = 200,
    headers: given,
    data,
  } = isAxiosResponse(result) ? result : { ...received, data: result }
  const isUntouched = received && (data === received.content || toJson(data) === received.shown)
  const content = isUntouched ? received.content : toContent(data)
  const headers = toHeaders(given)
  const contentType = headers.get('content-type')
  // Text becomes UTF-8, whatever it came in.
  if (typeof content === 'string' && contentType)
    headers.set('content-type', contentType.replace(/(charset="?)(?!utf-8)[^\s";]+/i, '$1utf-8'))

  const hasBody = content.length > 0 && !STATUSES_WITHOUT_BODY.includes(status)
  const response = createResponse(hasBody ? (content as BodyInit) : null, status, headers)
  // React Native's `Response` would read each byte as a character.
  if (typeof TextDecoder === 'undefined') response.text = async () => (hasBody ? toLenientText(content) : '')
  return response
}

/** Keeps the status and headers of a response that was stopped at the limit, where the adapter has them. */
export function toStoppedResponse(
  request: { res?: { statusCode: number; headers: object } } | undefined,
  limit: number,
): Response {
  if (!request?.res) throw bodyTooLarge(limit)
  const body = new ReadableStream({ start: (controller) => controller.error(bodyTooLarge(limit)) })
  return createResponse(body, request.res.statusCode, toHeaders(request.res.headers))
}
