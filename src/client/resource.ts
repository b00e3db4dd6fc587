import { encode } from '../codec/encode.js'
import { toWireCase } from '../codec/key-case.js'
import type { Target } from '../codec/schema-binding.js'
import { isObject, type JsonObject } from '../spec/json.js'
import { fail } from '../spec/json-api-error.js'
import { all, pages } from './paging.js'
import { perform } from './perform.js'
import { type Settings, withOptions } from './settings.js'
import { pathUrl } from './url.js'

type Options = object | undefined
type Start = [path: string, settings: Settings]

/** Escapes an id into one path segment. Some ids cannot be one: a URL parser would resolve them away. */
function toSegment(id: unknown): string {
  const text = typeof id === 'string' || typeof id === 'bigint' || Number.isSafeInteger(id) ? `${id}` : ''
  if (/^\.{0,2}$|\p{Surrogate}/u.test(text))
    fail('invalid-request', 'The id is missing, empty, a dot segment or not text')
  return encodeURIComponent(text)
}

/** The calls for one type. `ResourceClient` gives them their types. */
export function createResource(client: Settings, type: string): object {
  function targetOf(name?: string): Target {
    const declared = client.schema?.bind(client.keyCase).target(type, name)
    return (
      declared ?? {
        path: name ? (toWireCase(client.keyCase)?.(name) ?? name) : type,
        types: name ? [] : [type],
        many: true,
      }
    )
  }
  const at = (id: unknown): string => `${targetOf().path}/${toSegment(id)}`
  const one = { types: [type], many: false }

  function send(method: string, start: () => Start): unknown {
    return perform(method, type, () => {
      const [path, settings] = start()
      return { url: pathUrl(path, settings), settings }
    })
  }
  function settingsOf(options: Options, added: Settings): Settings {
    return { ...withOptions(client, options), type, queryType: type, ...added }
  }
  function collection(options: Options): () => Start {
    return () => [targetOf().path, settingsOf(options, { expect: { ...targetOf(), required: true } })]
  }
  function written(model: unknown, options: Options, id?: unknown): Settings {
    if (
      !isObject(model) ||
      (model.type ?? type) !== type ||
      (id !== undefined && `${model.id ?? id}` !== `${id}`)
    ) {
      fail('invalid-model', "The model is not an object, or its type or id is not the call's")
    }
    return settingsOf(options, {
      data: model,
      id: id as string | undefined,
      isNew: id === undefined,
      expect: one,
    })
  }
  function related(name: string, options: Options, added: Settings): Settings {
    const target = targetOf(name)
    return settingsOf(options, {
      ...(client.schema && { expect: { ...target, required: !added.body } }),
      ...added,
    })
  }

  return {
    list: (options: Options) => send('GET', collection(options)),
    pages: (options: Options) => pages(type, collection(options)),
    all: (options: Options) => all(type, collection(options)),
    get: (id: unknown, options: Options) =>
      send('GET', () => [at(id), settingsOf(options, { expect: { ...one, required: true } })]),
    create: (model: unknown, options: Options) =>
      send('POST', () => [targetOf().path, written(model, options)]),
    update: (first: unknown, second: Options, third: Options) =>
      send('PATCH', () =>
        isObject(first)
          ? [at(first.id), written(first, second, first.id)]
          : [at(first), written(second, third, first)],
      ),
    delete: (id: unknown, options: Options) => send('DELETE', () => [at(id), settingsOf(options, {})]),
    related: (id: unknown, name: string, options: Options) =>
      send('GET', () => {
        const { path, types } = targetOf(name)
        return [
          `${at(id)}/${toSegment(path)}`,
          related(name, options, { queryType: types.length === 1 ? types[0] : '' }),
        ]
      }),
    relationship(id: unknown, name: string): object {
      const path = (): string => `${at(id)}/relationships/${toSegment(targetOf(name).path)}`
      const edit = (method: string) => (value: unknown, options: Options) =>
        send(method, () => {
          const { meta } = (options ?? {}) as Settings
          const { data } = encode({ [name]: value }, { ...client, type, isNew: false, relationships: [name] })
          const [linkage] = Object.values(data.relationships ?? {})
          if (!linkage || (method !== 'PATCH' && !Array.isArray(linkage.data))) {
            fail('invalid-model', `"${name}" is read-only, has no value, or is not a to-many`)
          }
          return [path(), related(name, options, { body: { ...linkage, meta } as JsonObject })]
        })
      return {
        get: (options: Options) => send('GET', () => [path(), related(name, options, {})]),
        set: edit('PATCH'),
        add: edit('POST'),
        remove: edit('DELETE'),
      }
    },
  }
}
