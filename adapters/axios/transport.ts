import type { AxiosInstance, AxiosRequestConfig, AxiosResponse } from 'axios'
import type { Transport, TransportInit } from '../../src/client/options.js'
import { parse } from '../../src/codec/read/parse.js'
import { bodyTooLarge } from '../../src/codec/read/read-body.js'
import { toText } from '../../src/codec/read/text.js'
import { JsonApiError } from '../../src/spec/json-api-error.js'
import {
  bareCause,
  isAxiosError,
  isStatusError,
  isTooLarge,
  responseUrlOf,
  toBytes,
  toHeaders,
} from './exchange.js'

/** The response as the adapter gave it, before any interceptor saw it. */
interface Received {
  bytes: Uint8Array
  status: number
  headers: object
  /** The JSON of what the interceptors were shown, to tell whether they changed it. */
  shown?: string | undefined
}

function hasResponseInterceptors(instance: AxiosInstance): boolean {
  return (instance.interceptors.response as { handlers?: unknown[] }).handlers?.some(Boolean) ?? true
}

/** A body as interceptors are used to seeing it: parsed if it is JSON, else as text. */
function toData(bytes: Uint8Array): unknown {
  try {
    return parse(toText(bytes))
  } catch {
    return new TextDecoder().decode(bytes)
  }
}

function toJson(data: unknown): string | undefined {
  try {
    return JSON.stringify(data)
  } catch {
    return undefined
  }
}

/** `result` is a response, or just its data if an interceptor unwrapped it. */
function toResponse(result: unknown, received: Received | undefined, url: string): Response {
  const isResponse =
    typeof (result as AxiosResponse | undefined)?.status === 'number' && 'data' in (result as object)
  const { status, headers, data } = isResponse ? (result as AxiosResponse) : { ...received, data: result }
  const isUntouched = received && (data === received.bytes || toJson(data) === received.shown)
  const bytes = isUntouched ? received.bytes : toBytes(data)
  const hasBody = bytes.length > 0 && status !== 204 && status !== 205 && status !== 304
  const response = new Response(hasBody ? (bytes as BodyInit) : null, {
    status: status ?? 200,
    headers: toHeaders(headers),
  })
  const finalUrl = isResponse ? responseUrlOf(result as AxiosResponse) : undefined
  if (!finalUrl || !URL.canParse(url) || finalUrl.split('?')[0] === url.split('?')[0]) return response
  return Object.defineProperties(response, { url: { value: finalUrl }, redirected: { value: true } })
}

/** Keeps the status and headers of a response that was stopped at the limit, where the adapter has them. */
function toStoppedResponse(
  request: { res?: { statusCode: number; headers: object } } | undefined,
  limit: number,
): Response {
  if (!request?.res) throw bodyTooLarge(limit)
  const body = new ReadableStream({ start: (controller) => controller.error(bodyTooLarge(limit)) })
  return new Response(body, { status: request.res.statusCode, headers: toHeaders(request.res.headers) })
}

/** axios takes no web stream, and of a typed array it sends the whole buffer, so fetch's rules make the bytes. */
async function withPlainBody(init: TransportInit): Promise<TransportInit> {
  if (!init.body || typeof init.body === 'string') return init
  const encoded = new Response(init.body)
  const headers = { ...Object.fromEntries(encoded.headers), ...Object.fromEntries(new Headers(init.headers)) }
  return { ...init, headers, body: await encoded.arrayBuffer() }
}

function toConfig(instance: AxiosInstance, url: string, init: TransportInit): AxiosRequestConfig {
  const { method = 'GET', headers, body, signal, maxBodyBytes, ...fetchOptions } = init
  const base = instance.defaults.baseURL?.replace(/\/?$/, '/')
  const below = base && url.startsWith(base) ? url.slice(base.length - 1) : undefined
  const given = Object.fromEntries(new Headers(headers))
  // An instance's own parameter gives way to the request's, which may be a link that repeats it.
  const overridden = [...new URLSearchParams(url.split('?')[1]).keys()].filter(
    (name) => instance.defaults.params?.[name] !== undefined,
  )
  return {
    method,
    // Interceptors see the URL relative to the instance's base, as they do for its own calls.
    url: below ?? url,
    ...(below === undefined && { allowAbsoluteUrls: true }),
    ...(overridden.length > 0 && { params: Object.fromEntries(overridden.map((name) => [name, null])) }),
    // Without `false`, axios labels a POST that has no type as a form.
    headers: { 'content-type': false, ...given },
    data: body,
    timeout: 0,
    responseType: 'arraybuffer',
    maxContentLength: Number.isFinite(maxBodyBytes) ? (maxBodyBytes as number) : -1,
    transformRequest: [],
    jsonApi: false,
    fetchOptions,
    ...(init.credentials === 'include' && { withCredentials: true }),
    ...(init.redirect === 'manual' && { maxRedirects: 0 }),
  }
}

/**
 * Sends through an axios instance. Its base URL, headers, parameters, interceptors and agents apply; its
 * timeout and throwing do not, since the client decides those.
 *
 * @example createClient({ transport: axiosTransport(axios.create({ baseURL: 'https://api.example.com' })) })
 */
export function axiosTransport(instance: AxiosInstance): Transport {
  async function transport(url: string, init: TransportInit): Promise<Response> {
    const limit = init.maxBodyBytes ?? Infinity
    const controller = new AbortController()
    const abort = (): void => controller.abort()
    let received: Received | undefined
    let isOverLimit = false
    const config: AxiosRequestConfig = {
      ...toConfig(instance, url, await withPlainBody(init)),
      signal: controller.signal,
      transformResponse: (data: unknown, headers, status = 200): unknown => {
        if (data === undefined) return data
        received = { bytes: toBytes(data), status, headers }
        if (!hasResponseInterceptors(instance)) return received.bytes
        const shown = toData(received.bytes)
        received.shown = toJson(shown)
        return shown
      },
    }
    // XMLHttpRequest knows no maxContentLength.
    if (typeof XMLHttpRequest !== 'undefined') {
      config.onDownloadProgress = (event): void => {
        isOverLimit ||= event.loaded > limit
        if (isOverLimit) abort()
        instance.defaults.onDownloadProgress?.(event)
      }
    }

    if (init.signal?.aborted) abort()
    init.signal?.addEventListener('abort', abort)
    try {
      return toResponse(await instance.request(config), received, url)
    } catch (error) {
      if (!isAxiosError(error)) {
        // An interceptor that rewords a failure does not change what the server answered.
        if (received && received.status >= 300) return toResponse(received.bytes, received, url)
        throw new JsonApiError('callback-failed', 'An axios interceptor threw', { cause: error })
      }
      if (isOverLimit || isTooLarge(error)) return toStoppedResponse(error.request, limit)
      if (isStatusError(error)) return toResponse(error.response, received, url)
      if (error.code === 'ERR_INVALID_URL')
        throw new JsonApiError('invalid-request', 'The client or the axios instance needs a base URL')
      throw bareCause(error)
    } finally {
      init.signal?.removeEventListener('abort', abort)
    }
  }

  return Object.defineProperty(transport, 'baseUrl', { get: () => instance.defaults.baseURL })
}
