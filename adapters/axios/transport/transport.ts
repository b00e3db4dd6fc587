import type { AxiosInstance, AxiosProgressEvent, AxiosRequestConfig } from 'axios'
import type { Transport, TransportInit } from '../../../src/client/options.js'
import { isRedirect, markRedirected } from '../../../src/client/send/redirects.js'
import { JsonApiError } from '../../../src/spec/json-api-error.js'
import { bareCause, isAxiosError, isStatusError, isTooLarge } from '../axios-error.js'
import { type Landing, noteBrowserLanding, watchRedirects } from '../landing.js'
import { toConfig, withPlainBody } from './to-config.js'
import { isAxiosResponse, type Received, receiving, toResponse, toStoppedResponse } from './to-response.js'

/** What is learnt of one request while axios has it. */
interface Flight {
  /** The URL that axios asked for. */
  url: string
  maxBodyBytes: number
  controller: AbortController
  landing: Landing
  received?: Received
  isOverLimit?: boolean
}

/** `XMLHttpRequest` knows no `maxContentLength`. */
function limitDownload(instance: AxiosInstance, flight: Flight): AxiosRequestConfig {
  function onDownloadProgress(event: AxiosProgressEvent): void {
    flight.isOverLimit ||= event.loaded > flight.maxBodyBytes
    if (flight.isOverLimit) flight.controller.abort()
    instance.defaults.onDownloadProgress?.(event)
  }
  return typeof XMLHttpRequest === 'undefined' ? {} : { onDownloadProgress }
}

function toWatchedConfig(instance: AxiosInstance, init: TransportInit, flight: Flight): AxiosRequestConfig {
  const config = toConfig(instance, { url: flight.url, init }, (url) => Object.assign(flight, { url }))
  const { beforeRedirect, env } = instance.defaults
  return {
    ...config,
    ...watchRedirects({ beforeRedirect, env, ...config } as AxiosRequestConfig, flight.landing),
    ...limitDownload(instance, flight),
    signal: flight.controller.signal,
    transformResponse: receiving(instance, (received) => Object.assign(flight, { received })),
  }
}

function fromResult(result: unknown, flight: Flight): Response {
  noteBrowserLanding(isAxiosResponse(result) ? result : flight.received?.response, flight.url, flight.landing)
  const response = toResponse(result, flight.received)
  const { status } = flight.landing
  return status && response.status === 599
    ? Object.defineProperty(response, 'status', { value: status })
    : response
}

/** Gives the response that an error stands for, or throws what fetch would. */
function fromError(error: unknown, flight: Flight): Response {
  const { received } = flight
  if (!isAxiosError(error)) {
    // An interceptor that rewords a failure does not change what the server answered.
    if (received && received.status >= 300) return fromResult(received.content, flight)
    throw new JsonApiError('callback-failed', 'An axios interceptor threw', { cause: error })
  }
  if (flight.isOverLimit || isTooLarge(error)) return toStoppedResponse(error.request, flight.maxBodyBytes)
  if (isStatusError(error)) return fromResult(error.response, flight)
  if (error.code === 'ERR_INVALID_URL') {
    throw new JsonApiError('invalid-request', 'The client or the axios instance needs a base URL')
  }
  throw bareCause(error)
}

async function send(instance: AxiosInstance, url: string, init: TransportInit): Promise<Response> {
  const { signal, maxBodyBytes = Infinity } = init
  const flight: Flight = { url, maxBodyBytes, controller: new AbortController(), landing: {} }
  const config = toWatchedConfig(instance, await withPlainBody(init), flight)
  const abort = (): void => flight.controller.abort()
  if (signal?.aborted) abort()
  signal?.addEventListener('abort', abort)
  const response = await instance
    .request(config)
    .finally(() => signal?.removeEventListener('abort', abort))
    .then(
      (result) => fromResult(result, flight),
      (error) => fromError(error, flight),
    )

  const landed = flight.landing.url
  if (init.redirect === 'error' && (landed || isRedirect(response)))
    throw new TypeError('unexpected redirect')
  return landed ? markRedirected(response, landed) : response
}

/**
 * Sends through an axios instance. Its base URL, headers, parameters, interceptors and agents apply; its
 * timeout and throwing do not, since the client decides those.
 *
 * @example createClient({ transport: axiosTransport(axios.create({ baseURL: 'https://api.example.com' })) })
 */
export function axiosTransport(instance: AxiosInstance): Transport {
  const transport: Transport = (url, init) => send(instance, url, init)
  return Object.defineProperties(transport, {
    baseUrl: { get: () => instance.defaults.baseURL },
    screensHeaders: { value: true },
  })
}
