import type { Body } from '../codec/model/model.js'
import type { CodecOptions } from '../codec/read/decode.js'
import { writeLinkage } from '../codec/write/linkage.js'
import { isId } from '../spec/id.js'
import { isObject } from '../spec/json.js'
import { fail } from '../spec/json-api-error.js'
import { checkData, type Wanted } from './check-data.js'
import { describeUnknown } from './definition/field-path.js'
import type { RelationshipField, ResourceType, ResourceTypes } from './definition/resource-type.js'

type Options = object | undefined

/** What a typed call adds to its caller's options. */
export interface TypedCall {
  /** The type whose fields the query names. */
  queryType?: string | undefined
  /** Throws for a reply that does not hold what the call's type says. */
  check?: (body: Body, status: number) => void
}

/** Gives the path and the options of a call. It runs inside the call, so that what it throws becomes the result. */
export type Start = () => [path: string, options: Options]

/** What a client lends to the calls of a type. `label` names a call that never gets a path. */
export interface Caller<Client extends CodecOptions> {
  client: Client
  request(method: string, label: string, start: Start): unknown
  pages(client: Client, label: string, start: Start): unknown
  all(client: Client, label: string, start: Start): unknown
}

/** Escapes an id into one path segment. Some ids cannot be one: a URL parser would resolve them away. */
function toSegment(id: unknown): string {
  const text = isId(id) ? `${id}` : ''
  if (/^\.{0,2}$|\p{Cs}/u.test(text))
    fail('invalid-request', 'The id is missing, empty, a dot segment or not text')
  return encodeURIComponent(text)
}

function expecting(wanted: Wanted, isWrite = false): TypedCall {
  return {
    // With the empty name no type's fields apply, where `undefined` would let the path decide.
    queryType: wanted.types.length === 1 ? wanted.types[0] : '',
    check: (body, status) => checkData(body, status, wanted, isWrite),
  }
}

/** The calls for one type. `ResourceClient` gives them their types. */
export function createResourceCalls<Client extends CodecOptions>(
  types: ResourceTypes,
  type: string,
  caller: Caller<Client>,
): object {
  const one: Wanted = { types: [type], isMany: false }
  const own = (): ResourceType =>
    types.get(type) ?? fail('invalid-request', `${JSON.stringify(type)} is not a type of the schema`)
  const at = (id: unknown): string => `${own().path}/${toSegment(id)}`
  const send = (method: string, start: Start): unknown => caller.request(method, type, slashed(start))

  function slashed(start: Start): Start {
    return () => {
      const [path, options] = start()
      return [own().hasTrailingSlash ? `${path}/` : path, options]
    }
  }

  function collection(options: Options): Start {
    return () => [own().path, { ...options, ...expecting({ ...one, isMany: true }) }]
  }

  function written(data: unknown, options: Options, id?: unknown): Options {
    if (!isObject(data)) fail('invalid-model', 'A model must be an object')
    if (id !== undefined && `${data.id ?? id}` !== `${id}`) {
      fail(
        'invalid-model',
        `The model has the id ${JSON.stringify(`${data.id}`)}, but the call is for ${JSON.stringify(`${id}`)}`,
      )
    }
    return { ...options, ...expecting(one, true), data, type, id, isNew: id === undefined }
  }

  function fieldOf(key: string): RelationshipField & Wanted {
    const field = own().relationships.find((each) => each.key === key)
    if (!field)
      fail(
        'invalid-request',
        describeUnknown({ text: key, owners: [own()], fields: [] }, 'relationship', 'key'),
      )
    return { ...field, types: field.targets, isMany: field.kind === 'toMany' }
  }

  function relationship(id: unknown, key: string): object {
    const path = (): string => `${at(id)}/relationships/${toSegment(fieldOf(key).name)}`
    const edit = (method: string) => (value: unknown, options?: { meta?: object }) =>
      send(method, () => {
        const target = path()
        const [, data] = writeLinkage(type, key, value, method !== 'PATCH', caller.client)
        return [
          target,
          { ...options, ...expecting(fieldOf(key), true), type, body: { data, meta: options?.meta } },
        ]
      })
    return {
      // Here include paths start from the owner.
      get: (options: Options) =>
        send('GET', () => [path(), { ...options, ...expecting(fieldOf(key)), queryType: type }]),
      set: edit('PATCH'),
      add: edit('POST'),
      remove: edit('DELETE'),
    }
  }

  return {
    list: (options: Options) => send('GET', collection(options)),
    pages: (options: Options) => caller.pages(caller.client, type, slashed(collection(options))),
    all: (options: Options) => caller.all(caller.client, type, slashed(collection(options))),
    get: (id: unknown, options: Options) => send('GET', () => [at(id), { ...options, ...expecting(one) }]),
    create: (model: unknown, options: Options) => send('POST', () => [own().path, written(model, options)]),
    update: (first: unknown, second: Options, third: Options) =>
      send('PATCH', () =>
        isObject(first)
          ? [at(first.id), written(first, second, first.id)]
          : [at(first), written(second, third, first)],
      ),
    delete: (id: unknown, options: Options) => send('DELETE', () => [at(id), options]),
    related: (id: unknown, key: string, options: Options) =>
      send('GET', () => [
        `${at(id)}/${toSegment(fieldOf(key).name)}`,
        { ...options, ...expecting(fieldOf(key)) },
      ]),
    relationship,
  }
}
