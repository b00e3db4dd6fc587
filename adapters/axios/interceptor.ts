import type {
  AxiosError,
  AxiosInstance,
  AxiosRequestConfig,
  AxiosResponse,
  AxiosResponseTransformer,
  InternalAxiosRequestConfig,
} from 'axios'
import type { LayeredOptions as Settings } from '../../src/client/config.js'
import type { ClientOptions, WriteOptions } from '../../src/client/options.js'
import { NOWHERE, pageAddress, resolve } from '../../src/client/request/address.js'
import { printBody, toPayload } from '../../src/client/request/content.js'
import { type Caption, networkError, toCaption, unknownError } from '../../src/client/response/failure.js'
import { interpret } from '../../src/client/response/interpret.js'
import { quote } from '../../src/client/response/quote.js'
import type { Failure, JsonApiResponse, Success } from '../../src/client/response/response.js'
import { originOf } from '../../src/codec/model/origin.js'
import { pendingChanges } from '../../src/codec/model/tracker.js'
import { bodyTooLarge, DEFAULT_MAX_BODY_BYTES } from '../../src/codec/read/read-body.js'
import { buildQuery, type QueryOptions } from '../../src/query/build-query.js'
import type { Schema } from '../../src/schema/definition/define-schema.js'
import { isObject, isPlainObject } from '../../src/spec/json.js'
import { formatMediaType, MEDIA_TYPE } from '../../src/spec/media-type.js'
import { readParameters } from '../../src/spec/query-string.js'
import { bareCause, isAxiosError, isStatusError, isTooLarge, toBytes, toHeaders } from './exchange.js'
import { shieldMethods, unshield } from './shield.js'

export type InstallOptions = Pick<
  ClientOptions<Schema<unknown, unknown>>,
  | 'schema'
  | 'keyCase'
  | 'deepKeys'
  | 'arrayFormat'
  | 'filterDialect'
  | 'json'
  | 'ext'
  | 'profile'
  | 'maxBodyBytes'
  | 'onInvalid'
>

/** The options of one request, under `jsonApi` in its config. */
export type JsonApiRequestOptions = Pick<
  WriteOptions,
  'type' | 'relationships' | 'meta' | 'ext' | 'profile' | 'arrayFormat' | 'filterDialect'
>

declare module 'axios' {
  interface AxiosRequestConfig {
    /** Options for this request, or `false` to leave it and its response alone. */
    jsonApi?: JsonApiRequestOptions | boolean
  }
  interface AxiosResponse {
    /** The decoded response. A download, and a call with `jsonApi: false`, has none. */
    jsonApi?: Success<this['data']>
  }
  interface AxiosError {
    /** The failure, as a client would have given it. */
    jsonApi?: Failure
  }
}

type Config = InternalAxiosRequestConfig

/** One request. It rides on the config's response transformer, which a replayed config keeps. */
interface Exchange {
  call: Caption
  settings: Settings
  commit(): void
  result?: JsonApiResponse<unknown> | undefined
}

const exchanges = new WeakMap<object, Exchange>()

const DOCUMENT_MEMBER = /^(data|included|meta|links|errors|jsonapi|\w+:\w+)$/

function exchangeOf(config: Config | undefined): Exchange | undefined {
  const [transform] = [config?.transformResponse].flat()
  return transform && exchanges.get(transform)
}

function isUpload({ data, headers }: Config): boolean {
  if (data === undefined || data === null || typeof data === 'string') return false
  const isData =
    Array.isArray(data) || (Object.prototype.toString.call(data) === '[object Object]' && !data.pipe)
  return !isData || /multipart|urlencoded/.test(`${headers.getContentType()}`)
}

/** A model can have a field named `data` or `meta`, but then it has a type, of its own or from the options. */
function isDocument(data: unknown, type: string | undefined): boolean {
  if (!isPlainObject(data) || originOf(data) || !Object.keys(data).every((key) => DOCUMENT_MEMBER.test(key)))
    return false
  return type === undefined ? Object.keys(data).length > 0 : isObject(data.data) && data.data.type === type
}

function writeQuery(config: Config, settings: Settings): void {
  if (!isPlainObject(config.params)) return
  const type = settings.schema?.bind(settings.keyCase).typeAt(config.url?.split('?')[0] ?? '')
  function serialize({ include, fields, sort, page, filter, params, ...others }: QueryOptions): string {
    return buildQuery(
      { include, fields, sort, page, filter, params: { ...others, ...params } },
      { ...settings, type },
    )
  }
  // Once now, so that a bad query fails here and not inside the adapter.
  serialize(config.params)
  config.paramsSerializer = { serialize }
}

function writeBody(config: Config, settings: Settings): void {
  const { data } = config
  if (isUpload(config) || data === undefined || (data === null && config.method !== 'patch')) return
  if (typeof data !== 'string') {
    config.data = printBody(
      toPayload(undefined, { ...settings, ...(isDocument(data, settings.type) ? { body: data } : { data }) }),
      settings.json,
    )
  } else if (config.headers.hasContentType()) return
  config.headers.setContentType(
    formatMediaType(settings),
    !/vnd\.api/.test(`${config.headers.getContentType()}`),
  )
}

/** Decoding in the transformer means that every interceptor sees models, whenever it was added. */
function toTransformer(
  instance: AxiosInstance,
  exchange: Exchange,
  isLenient: boolean,
): AxiosResponseTransformer {
  return function transform(this: Config, data: unknown, given, status = 0): unknown {
    exchange.result = undefined
    // axios also transforms the response of a broken body, which has no data.
    if (data === undefined && status !== 204) return data
    const headers = toHeaders(given)
    // Only these, since the whole config has the response in it by now, and axios copies it deeply.
    const { baseURL, url: path, params, paramsSerializer } = this
    const url =
      resolve(
        instance.getUri({ baseURL, url: path, params, paramsSerializer } as AxiosRequestConfig),
        pageAddress(),
      ) ?? NOWHERE
    const bytes = toBytes(data)
    exchange.call.path = url.path
    exchange.call.secrets = [
      ...readParameters(url.query).map(([, value]) => value),
      `${this.headers.get('authorization') ?? ''}`.replace(/^\S+ /, ''),
    ]
    const isDecoded = !isLenient || status >= 300 || headers.get('content-type')?.startsWith(MEDIA_TYPE)
    if (isDecoded) {
      exchange.result = interpret(
        { url, base: url, reading: exchange.settings, caption: exchange.call },
        { status, headers, url, content: bytes },
      )
      if (exchange.result.ok) return exchange.result.data
    }
    const text = new TextDecoder().decode(bytes)
    try {
      return JSON.parse(text)
    } catch {
      return text
    }
  }
}

/** An axios error without importing axios, whose class would differ between its CommonJS and ES builds. */
function toAxiosError(failure: Failure, code: string, config: Config, response?: AxiosResponse): Error {
  const error = new Error(failure.error.message, { cause: failure.error })
  const details = { name: 'AxiosError', isAxiosError: true, code, config, jsonApi: failure }
  return Object.assign(
    error,
    details,
    response && { response, request: response.request, status: response.status },
  )
}

function failureOf(error: AxiosError, { call, settings, result }: Exchange): Failure {
  if (isTooLarge(error))
    return unknownError(call, bodyTooLarge(settings.maxBodyBytes ?? DEFAULT_MAX_BODY_BYTES))
  if (isStatusError(error) && result) return result.ok ? unknownError(call, bareCause(error)) : result
  const isTimeout = /^(ECONNABORTED|ETIMEDOUT)$/.test(`${error.code}`) && /timeout/i.test(error.message)
  const reason = error.code === 'ERR_CANCELED' ? 'aborted' : isTimeout ? 'timeout' : 'connection'
  return networkError(call, reason, quote(error, call.secrets), bareCause(error))
}

/**
 * Makes an axios instance speak JSON:API: `params` become a query, a model is encoded, and `response.data` is
 * the model or list. Returns a function that uninstalls it.
 *
 * @example installJsonApi(api); const { data } = await api.get<Article>('/articles/1', { params: { include: ['author'] } })
 */
export function installJsonApi(instance: AxiosInstance, options: InstallOptions = {}): () => void {
  function onRequest(config: Config): Config {
    const isDownload = config.responseType !== undefined && config.responseType !== 'json'
    config.data = unshield(config.data)
    if (config.params?.filter) config.params.filter = unshield(config.params.filter)
    // A replayed request has its exchange, and its body is encoded already.
    if (config.jsonApi === false || isDownload || exchangeOf(config)) return config
    const settings: Settings = { ...options, ...(isObject(config.jsonApi) && config.jsonApi) }
    const call = toCaption({ method: config.method ?? 'get', target: { path: config.url ?? '' } })
    try {
      const pending = [config.data].flat().map(pendingChanges)
      const exchange: Exchange = {
        call,
        settings,
        commit(): void {
          for (const changes of pending) changes?.commit()
        },
      }
      const transform = toTransformer(instance, exchange, isUpload(config))
      exchanges.set(transform, exchange)
      writeQuery(config, settings)
      writeBody(config, settings)
      config.headers.setAccept(formatMediaType(settings), !/vnd\.api/.test(`${config.headers.getAccept()}`))
      config.transformResponse = [transform]
      config.responseType = 'arraybuffer'
      if (!((config.maxContentLength ?? -1) >= 0))
        config.maxContentLength = settings.maxBodyBytes ?? DEFAULT_MAX_BODY_BYTES
      return config
    } catch (error) {
      throw toAxiosError(unknownError(call, error), 'ERR_BAD_REQUEST', config)
    }
  }

  function onResponse(response: AxiosResponse): AxiosResponse {
    const exchange = exchangeOf(response?.config)
    const result = exchange?.result
    if (result?.ok) {
      exchange?.commit()
      response.jsonApi = result
    } else if (result && response.status < 300)
      throw toAxiosError(result, 'ERR_BAD_RESPONSE', response.config, response)
    return response
  }

  function onFailure(error: unknown): never {
    const exchange = isAxiosError(error) ? exchangeOf(error.config) : undefined
    if (isAxiosError(error) && exchange) error.jsonApi ??= failureOf(error, exchange)
    throw error
  }

  const requestId = instance.interceptors.request.use(onRequest)
  const responseId = instance.interceptors.response.use(onResponse, onFailure)
  const restore = shieldMethods(instance)
  return () => {
    restore()
    instance.interceptors.request.eject(requestId)
    instance.interceptors.response.eject(responseId)
  }
}
