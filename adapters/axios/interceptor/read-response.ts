// Decodes a response inside axios's transformer, so that every interceptor sees models, whenever it was added.

import type { AxiosInstance, AxiosRequestConfig, AxiosResponse, AxiosResponseTransformer } from 'axios'
import { NOWHERE, pageAddress, resolve } from '../../../src/client/request/address.js'
import { noteRequest } from '../../../src/client/request/secrets.js'
import { type Caption, unknownError } from '../../../src/client/response/failure.js'
import { interpret } from '../../../src/client/response/interpret.js'
import type { JsonApiResponse, UnknownError } from '../../../src/client/response/response.js'
import type { startSaves } from '../../../src/client/saves.js'
import { MAY_BE_A_GET, mayHaveBecomeGet } from '../../../src/client/send/redirects.js'
import type { Save } from '../../../src/codec/model/tracker.js'
import type { JsonObject } from '../../../src/spec/json.js'
import { JsonApiError } from '../../../src/spec/json-api-error.js'
import { MEDIA_TYPE } from '../../../src/spec/media-type.js'
import { toContent, toData, toHeaders, toLenientText } from '../content.js'
import { type Landing, noteBrowserLanding } from '../landing.js'
import type { InterceptorOptions } from './options.js'

/** One request of an instance, from its config to its result. */
export interface Interception {
  caption: Caption
  options: InterceptorOptions
  /** The reply to an upload is decoded only if it says that it is JSON:API. */
  isUpload: boolean
  /** The document that was sent. */
  document?: JsonObject | undefined
  landing: Landing
  saves: readonly Save[]
  /** It is there while the request is on its way. */
  endSaves?: ReturnType<typeof startSaves> | undefined
  /** Of the last response. There is none for one that was not decoded. */
  result?: JsonApiResponse<unknown> | undefined
}

/** Newer versions of axios put the response on the config while they transform it. */
type Transforming = AxiosRequestConfig & { response?: AxiosResponse }

export function urlOf(instance: AxiosInstance, config: AxiosRequestConfig): string {
  // Only these, since axios copies what it is given deeply.
  const { baseURL, url, params, paramsSerializer } = config
  return instance.getUri({ baseURL, url, params, paramsSerializer } as AxiosRequestConfig)
}

/** The failure of a write that axios followed into a GET, or may have. */
export function diversionOf(
  { caption, landing }: Interception,
  asked: string,
  { status, headers }: Pick<Response, 'status' | 'headers'>,
): UnknownError | undefined {
  if (!landing.url || /^(GET|HEAD|OPTIONS)$/.test(caption.method)) return undefined
  const { method } = caption
  const from = resolve(asked, pageAddress()) ?? NOWHERE
  const to = resolve(landing.url, from) ?? from
  const isDiverted = landing.method
    ? landing.method !== method
    : mayHaveBecomeGet({ method, from, to, status })
  if (!isDiverted) return undefined
  const why = landing.method ? 'into a GET. It may not have been applied' : MAY_BE_A_GET
  return unknownError(caption, new JsonApiError('redirected', `The write was redirected ${why}`), {
    status,
    headers,
  })
}

export function toTransformer(instance: AxiosInstance, interception: Interception): AxiosResponseTransformer {
  const { caption, options, landing } = interception
  return function transform(this: Transforming, data: unknown, given, shown = 0): unknown {
    const status = landing.status ?? shown
    interception.result = undefined
    // axios also transforms the response of a broken body, which has no data.
    if (data === undefined && status !== 204) return data
    const asked = urlOf(instance, this)
    const url = resolve(asked, pageAddress()) ?? NOWHERE
    caption.path = url.path
    noteRequest(caption.secrets, asked, Object.entries(this.headers ?? {}))
    noteBrowserLanding(this.response, asked, landing)

    const headers = toHeaders(given)
    const content = typeof TextDecoder === 'undefined' ? toLenientText(toContent(data)) : toContent(data)
    const isDecoded =
      !interception.isUpload || status >= 300 || headers.get('content-type')?.startsWith(MEDIA_TYPE)
    const request = { url, base: url, document: interception.document, reading: options, caption }
    const exchange = { status, headers, url: resolve(landing.url ?? '', url) ?? url, content }
    const result =
      diversionOf(interception, asked, exchange) ?? (isDecoded ? interpret(request, exchange) : undefined)
    interception.result = result
    return result?.ok ? result.data : toData(content, headers)
  }
}
