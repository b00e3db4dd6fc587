import type { AxiosInstance, AxiosResponse, InternalAxiosRequestConfig } from 'axios'
import { type Caption, toCaption, unknownError } from '../../../src/client/response/failure.js'
import type { JsonApiResponse } from '../../../src/client/response/response.js'
import { startSaves } from '../../../src/client/saves.js'
import { createSeen, noteReply } from '../../../src/codec/model/seen.js'
import { DEFAULT_MAX_BODY_BYTES } from '../../../src/codec/read/read-body.js'
import { isObject } from '../../../src/spec/json.js'
import { isAxiosError } from '../axios-error.js'
import { toHeaders } from '../content.js'
import { noteBrowserLanding, watchRedirects } from '../landing.js'
import type { InstallOptions, InterceptorOptions } from './options.js'
import { diversionOf, type Interception, toTransformer, urlOf } from './read-response.js'
import { badRequest, badResponse, failureOf } from './rejection.js'
import { shieldMethods, unshield } from './shield.js'
import { isUpload, writeRequest } from './write-request.js'

type Config = InternalAxiosRequestConfig

/** Each is kept under its response transformer, which a config still has when it is replayed. */
const interceptions = new WeakMap<object, Interception>()

function interceptionOf(config: Config | undefined): Interception | undefined {
  const [transform] = [config?.transformResponse].flat()
  return transform && interceptions.get(transform)
}

/** Writes the request into its config. */
function intercept(config: Config, caption: Caption, options: InterceptorOptions): Interception {
  const upload = isUpload(config)
  const { document, saves = [] } = writeRequest(config, options) ?? {}
  return { caption, options, isUpload: upload, document, saves, landing: {} }
}

/** Tells the drafts that were sent how their write ended, once for each time that it was sent. */
function end(interception: Interception, result: JsonApiResponse<unknown> | undefined): void {
  interception.endSaves?.(result, 1)
  interception.endSaves = undefined
}

/** Begins a request, or its replay, which an interceptor may start before ours has seen the first one end. */
function begin(interception: Interception): void {
  end(interception, interception.result)
  Object.assign(interception.landing, { url: undefined, method: undefined, status: undefined })
  interception.endSaves = startSaves(interception.saves)
}

/** Has the response come as bytes, within the limit, to the transformer that decodes it. */
function awaitResponse(instance: AxiosInstance, config: Config, interception: Interception): void {
  const transform = toTransformer(instance, interception)
  interceptions.set(transform, interception)
  Object.assign(config, watchRedirects(config, interception.landing))
  config.transformResponse = [transform]
  config.responseType = 'arraybuffer'
  const hasOwnLimit = (config.maxContentLength ?? -1) >= 0
  if (!hasOwnLimit) config.maxContentLength = interception.options.maxBodyBytes ?? DEFAULT_MAX_BODY_BYTES
}

function onRequest(instance: AxiosInstance, config: Config, installed: InterceptorOptions): Config {
  config.data = unshield(config.data)
  if (config.params?.filter) config.params.filter = unshield(config.params.filter)
  const isDownload = config.responseType !== undefined && config.responseType !== 'json'
  // A replayed request is encoded already.
  const replayed = interceptionOf(config)
  if (replayed) begin(replayed)
  if (replayed || isDownload || config.jsonApi === false) return config

  const options = { ...installed, ...(isObject(config.jsonApi) && config.jsonApi) }
  const caption = toCaption({ method: config.method ?? 'get', target: { path: config.url ?? '' } })
  try {
    const interception = intercept(config, caption, options)
    awaitResponse(instance, config, interception)
    begin(interception)
    return config
  } catch (error) {
    throw badRequest(unknownError(caption, error), config)
  }
}

function onResponse(instance: AxiosInstance, response: AxiosResponse): AxiosResponse {
  // An earlier interceptor may have put anything in the response's place.
  const interception = interceptionOf(response?.config)
  if (!interception) return response
  // An older axios shows its transformer no response, and so no redirect in a browser.
  const asked = urlOf(instance, response.config)
  noteBrowserLanding(response, asked, interception.landing)
  const result =
    diversionOf(interception, asked, { status: response.status, headers: toHeaders(response.headers) }) ??
    interception.result
  end(interception, result)
  if (result?.ok) {
    noteReply(interception.options.seen, result.body)
    response.jsonApi = result
  } else if (result && response.status < 300) throw badResponse(result, response)
  return response
}

function onFailure(error: unknown): never {
  if (!isAxiosError(error)) throw error
  const interception = interceptionOf(error.config)
  if (interception) {
    error.jsonApi ??= failureOf(error, interception)
    end(interception, error.jsonApi)
  }
  throw error
}

/**
 * Makes an axios instance speak JSON:API: `params` become a query, a model is encoded, and `response.data` is
 * the model or list. Returns a function that uninstalls it.
 *
 * @example installJsonApi(api); const { data } = await api.get<Article>('/articles/1', { params: { include: ['author'] } })
 */
export function installJsonApi(instance: AxiosInstance, options: InstallOptions = {}): () => void {
  const installed = { ...options, seen: createSeen() }
  const { request, response } = instance.interceptors
  const requestId = request.use((config) => onRequest(instance, config, installed))
  const responseId = response.use((received) => onResponse(instance, received), onFailure)
  const unshieldMethods = shieldMethods(instance)
  return () => {
    unshieldMethods()
    request.eject(requestId)
    response.eject(responseId)
  }
}
