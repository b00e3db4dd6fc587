// Writes the query, the body and the headers of JSON:API into an axios config.

import type { InternalAxiosRequestConfig } from 'axios'
import { type Payload, printBody, toPayload } from '../../../src/client/request/content.js'
import { originOf } from '../../../src/codec/model/origin.js'
import { buildQuery, type QueryOptions } from '../../../src/query/build-query.js'
import { isObject, isPlainObject, tagOf } from '../../../src/spec/json.js'
import { formatMediaType, MEDIA_TYPE } from '../../../src/spec/media-type.js'
import type { InterceptorOptions } from './options.js'

type Config = InternalAxiosRequestConfig

const DOCUMENT_MEMBER = /^(data|included|meta|links|errors|jsonapi|\w+:\w+)$/

/** Whether the body is a file, a stream or a form, or an object that axios is to make a form of. */
export function isUpload({ data, headers }: Config): boolean {
  if (data === undefined || data === null || typeof data === 'string') return false
  const isData = Array.isArray(data) || (tagOf(data) === 'Object' && !data.pipe && !data.getParts)
  return !isData || /multipart|urlencoded/.test(`${headers.getContentType()}`)
}

/** A model can have a field named `data` or `meta`, but then it has a type, of its own or from the options. */
function isDocument(data: unknown, type: string | undefined): boolean {
  if (!isPlainObject(data) || originOf(data)) return false
  const members = Object.keys(data)
  if (!members.every((name) => DOCUMENT_MEMBER.test(name))) return false
  return type === undefined ? members.length > 0 : isObject(data.data) && data.data.type === type
}

function pathOf({ url = '' }: Config): string {
  return url.replace(/[?#].*/s, '')
}

function writeQuery(config: Config, options: InterceptorOptions): void {
  if (!isPlainObject(config.params)) return
  const type = options.schema?.bind(options.keyCase).typeAt(pathOf(config))
  function serialize({ include, fields, sort, page, filter, params, ...others }: QueryOptions): string {
    const query = { include, fields, sort, page, filter, params: { ...others, ...params } }
    return buildQuery(query, { ...options, type })
  }
  // Once now, so that a bad query fails here and not inside the adapter.
  serialize(config.params)
  config.paramsSerializer = { serialize }
}

/** A header that has JSON:API's type already, perhaps with parameters of the caller's, stays as it is. */
function setMediaType({ headers }: Config, name: string, options: InterceptorOptions): void {
  if (!`${headers.get(name)}`.includes(MEDIA_TYPE)) headers.set(name, formatMediaType(options), true)
}

function writeBody(config: Config, options: InterceptorOptions): Payload | undefined {
  const { data, method = 'get', headers } = config
  // `null` empties a to-one in a PATCH. Elsewhere it is how axios users say that there is no body.
  const hasNoBody = data === undefined || (data === null && method !== 'patch')
  if (hasNoBody || isUpload(config)) return undefined
  if (typeof data === 'string') {
    if (!headers.hasContentType()) setMediaType(config, 'Content-Type', options)
    return undefined
  }
  const content = isDocument(data, options.type) ? { body: data } : { data }
  const recipient = { method: method.toUpperCase(), path: pathOf(config) }
  const payload = toPayload(undefined, { ...options, ...content }, recipient)
  config.data = printBody(payload, options.json)
  setMediaType(config, 'Content-Type', options)
  return payload
}

/** Gives the payload, if it has encoded one. */
export function writeRequest(config: Config, options: InterceptorOptions): Payload | undefined {
  writeQuery(config, options)
  setMediaType(config, 'Accept', options)
  return writeBody(config, options)
}
