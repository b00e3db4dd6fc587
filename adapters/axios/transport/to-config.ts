// Turns fetch's arguments into the config of an axios request.

import type { AxiosInstance, AxiosRequestConfig, AxiosRequestTransformer } from 'axios'
import type { TransportInit } from '../../../src/client/options.js'
import { contextOf, TRY_CONTEXT } from '../../../src/client/send/try-context.js'
import { readParameters } from '../../../src/spec/query-string.js'
import { isUnwanted, noteOutgoing } from '../../screen-headers.js'

/** axios takes no web stream, and of a typed array it sends the whole buffer, so fetch's rules make the bytes. */
export async function withPlainBody(init: TransportInit): Promise<TransportInit> {
  if (!init.body || typeof init.body === 'string') return init
  // React Native can send a form, but cannot read one.
  if ('getParts' in init.body) return init
  const encoded = new Response(init.body)
  const headers = { ...Object.fromEntries(encoded.headers), ...Object.fromEntries(new Headers(init.headers)) }
  return { ...init, headers, body: await encoded.arrayBuffer() }
}

/** Interceptors see the URL relative to the instance's base, as they do for its own calls. */
function placeOf(instance: AxiosInstance, url: string): AxiosRequestConfig {
  const base = instance.defaults.baseURL?.replace(/\/?$/, '/')
  return base && url.startsWith(base) ? { url: url.slice(base.length - 1) } : { url, allowAbsoluteUrls: true }
}

/** An instance's own parameter gives way to the request's, which may be a link that repeats it. */
function withoutRepeatedParams(instance: AxiosInstance, url: string): AxiosRequestConfig {
  const names = readParameters(url.split('?')[1] ?? '').map(([name]) => name)
  const repeated = names.filter((name) => instance.defaults.params?.[name] !== undefined)
  return repeated.length > 0 ? { params: Object.fromEntries(repeated.map((name) => [name, null])) } : {}
}

/** A transformer runs after every interceptor, and so sees the request as it goes out. */
function screening(
  instance: AxiosInstance,
  init: RequestInit,
  onUrl: (url: string) => void,
): AxiosRequestTransformer {
  return function screen(data, headers) {
    // `false` also keeps axios from adding a default of its own.
    const names = [...Object.keys(headers), ...(contextOf(init)?.removedHeaders ?? [])]
    for (const name of names) if (isUnwanted(name.toLowerCase(), init)) headers.set(name, false, true)
    if (isUnwanted('authorization', init)) delete this.auth
    const { baseURL, url, allowAbsoluteUrls, paramsSerializer } = this
    if (contextOf(init)?.isForeign) delete this.params
    const sent = instance.getUri({
      baseURL,
      url,
      allowAbsoluteUrls,
      params: this.params,
      paramsSerializer,
    } as AxiosRequestConfig)
    const set = Object.entries(headers).filter(([, value]) => value)
    noteOutgoing(sent, [...set, ['password', this.auth?.password ?? '']], init)
    onUrl(sent)
    return data
  }
}

/** `onUrl` is told the URL as the instance and its interceptors have left it. */
export function toConfig(
  instance: AxiosInstance,
  { url, init }: { url: string; init: TransportInit },
  onUrl: (url: string) => void,
): AxiosRequestConfig {
  const given: TransportInit & { [TRY_CONTEXT]?: unknown } = init
  const {
    method = 'GET',
    headers,
    body,
    signal,
    maxBodyBytes,
    [TRY_CONTEXT]: context,
    ...fetchOptions
  } = given
  return {
    method,
    ...placeOf(instance, url),
    ...withoutRepeatedParams(instance, url),
    // Without `false`, axios labels a POST that has no type as a form.
    headers: { 'content-type': false, ...Object.fromEntries(new Headers(headers)) },
    data: body,
    timeout: 0,
    responseType: 'arraybuffer',
    maxContentLength: Number.isFinite(maxBodyBytes) ? (maxBodyBytes as number) : -1,
    transformRequest: [screening(instance, init, onUrl)],
    jsonApi: false,
    fetchOptions,
    ...(init.credentials === 'include' && { withCredentials: true }),
    ...((init.redirect === 'manual' || init.redirect === 'error') && { maxRedirects: 0 }),
  }
}
