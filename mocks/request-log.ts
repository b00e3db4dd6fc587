import type { Model } from '../src/codec/model/model.js'
import { decode } from '../src/codec/read/decode.js'
import { parse } from '../src/codec/read/parse.js'
import type { Schema } from '../src/schema/definition/define-schema.js'
import {
  type ParsedRequest,
  type ParseRequestOptions,
  parseRequest,
} from '../src/server/request/parse-request.js'
import type { JsonApiDocument } from '../src/spec/document.js'
import type { Routed } from './routes/store-server.js'

/** A request as the mock API saw it. What could not be read from a bad request is absent. */
export interface LoggedRequest extends Partial<Omit<ParsedRequest, 'normalForm'>> {
  method: string
  url: URL
  headers: Headers
  /** With `routes`: the key of its route, such as `'GET /boats/{id}'`. */
  route?: string
  /** The body as it was sent. */
  document?: JsonApiDocument
  /** The body's primary data as models, with only the fields that were sent. */
  data?: Model | Model[] | null
  /** Absent until it is answered, and after a network error. */
  status?: number
}

function attempt<T>(read: () => T): T | undefined {
  try {
    return read()
  } catch {
    // The server refuses such a request and says why; the log just lacks that part.
    return undefined
  }
}

function readData(
  schema: Schema<unknown, unknown>,
  document: JsonApiDocument,
  options: ParseRequestOptions,
): unknown {
  const keyCase = options.keyCase ?? options.preset?.options?.keyCase
  // With every fieldset empty no field is expected, so nothing is required and no default is filled in.
  const fields = Object.fromEntries([...schema.bind(keyCase).types.keys()].map((type) => [type, []]))
  return decode(document, { schema, keyCase, fields, onInvalid: () => undefined }).data
}

/** What a route is about, where its path is not one of the schema's. */
function describeRouted({ call, place }: Routed): Partial<LoggedRequest> {
  if (!place) return { route: call.key }
  const { route } = place
  return {
    route: call.key,
    kind: place.isSingleton ? 'resource' : route.kind,
    type: route.type.name,
    ...('id' in route && { id: route.id }),
    ...('field' in route && { relationship: route.field.key }),
  }
}

export async function toLoggedRequest(
  schema: Schema<unknown, unknown>,
  request: Request,
  options: ParseRequestOptions,
  routed: Routed | undefined,
): Promise<LoggedRequest> {
  const url = new URL(request.url)
  const text = await request.clone().text()
  const parsed =
    attempt(() => parseRequest(schema, request, options)) ??
    attempt(() => parseRequest(schema, url.pathname, options))
  const { normalForm: _, ...route } = parsed ?? {}
  const document = attempt(() => parse(text)) as JsonApiDocument | undefined
  const data = document && (attempt(() => readData(schema, document, options)) as LoggedRequest['data'])
  return {
    method: request.method,
    url,
    headers: request.headers,
    ...(routed && !routed.place ? {} : route),
    ...(routed && describeRouted(routed)),
    ...(document && { document }),
    ...(data !== undefined && { data }),
  }
}
