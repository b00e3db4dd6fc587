import type { JsonApiResponse, Success } from '../client/response/response.js'
import { buildQuery, type QueryOptions } from '../query/build-query.js'
import type { BoundSchema } from '../schema/definition/bind-schema.js'
import type { Schema } from '../schema/definition/define-schema.js'
import type { ResourceIdentifier } from '../spec/document.js'
import { isObject } from '../spec/json.js'
import { fail } from '../spec/json-api-error.js'
import type { Cache, CacheOptions, Watch } from './cache.js'
import { applyNow, type Context, type Naming, publishWrite, tickWrite } from './context.js'
import { dump, restore } from './dump.js'
import { observeJoin } from './exchange/observe-join.js'
import { observeRead } from './exchange/observe-read.js'
import { observeWrite } from './exchange/observe-write.js'
import { readQuery } from './exchange/query.js'
import { writeMessage } from './message.js'
import { UNKNOWN } from './store/entry.js'
import type { Store } from './store/pass.js'
import { removeResource } from './store/remove.js'
import { allEntries, setState, type Table } from './store/table.js'
import { createTimeline } from './store/timeline.js'
import { sweeper } from './sweep.js'
import { markDirty, type Watcher } from './view/node.js'
import { toShape } from './view/shape.js'
import { resourceSource, successSource } from './view/sources.js'
import { createWatch } from './view/watch.js'

const DEFAULT_GC_TIME = 300_000

function createContext(gcTime: number): Context {
  const touched = new Set<Watcher>()
  const table: Table = {
    byType: new Map(),
    onChange({ nodes }): void {
      if (nodes) for (const node of nodes.values()) markDirty(node, touched)
    },
  }
  const store: Store = { table, types: new Map(), changeTimes: new Map() }
  const context: Context = {
    store,
    timeline: createTimeline(store),
    naming: {},
    flights: new Map(),
    writtenAt: 0,
    clearedAt: 0,
    touched,
    writeListeners: new Set(),
    scheduleSweep: () => schedule(),
  }
  const schedule = sweeper(context, gcTime)
  return context
}

/** Fills in what the cache has not been told yet. */
function learn(context: Context, given: Naming & Pick<Context, 'routes'>): void {
  context.routes ??= given.routes
  const { schema = given.schema, keyCase = given.keyCase, deepKeys = given.deepKeys } = context.naming
  context.naming = { schema, keyCase, deepKeys }
  // The codec knows a schema only by what it needs of it.
  if (schema) context.store.types = (schema.bind(keyCase) as BoundSchema).types
}

function toIdentifier(given: unknown): ResourceIdentifier {
  if (!isObject(given) || typeof given.type !== 'string' || !given.type || (given.id ?? given.lid) == null) {
    fail('invalid-request', 'Expected a type and an id')
  }
  const { type, id, lid } = given
  return id == null ? { type, lid: `${lid}` } : { type, id: `${id}` }
}

function watchResource(
  context: Context,
  given: unknown,
  { include, fields }: QueryOptions = {},
): Watch<unknown> {
  const identifier = toIdentifier(given)
  const query = readQuery(buildQuery({ include, fields }, { ...context.naming, type: identifier.type }))
  return createWatch(
    context,
    resourceSource(identifier, toShape(query.include, query.fields, context.naming)),
  )
}

function watch(context: Context, subject: unknown, options?: QueryOptions): Watch<unknown> {
  if (!isObject(subject) || 'type' in subject || !('ok' in subject))
    return watchResource(context, subject, options)
  const response = subject as unknown as JsonApiResponse<unknown>
  if (!response.ok) throw response.error
  return createWatch(context, successSource(context, response as Success<unknown>))
}

function clear(context: Context): void {
  const { store, timeline } = context
  context.clearedAt = tickWrite(context)
  Object.assign(timeline, { recent: [], layers: [], layerPasses: [] })
  for (const entry of allEntries(store.table)) setState(store.table, entry, UNKNOWN)
}

/**
 * Makes a cache. Give it to a client, and every reply goes in.
 *
 * @example const client = createClient({ baseUrl, schema, cache: createCache({ schema }) })
 */
export function createCache<S extends Schema<unknown, unknown> = Schema>(
  options: CacheOptions<S> = {},
): Cache<S> {
  const { gcTime = DEFAULT_GC_TIME } = options
  if (!(typeof gcTime === 'number' && gcTime >= 0)) fail('invalid-request', 'gcTime must be 0 or more')
  const context = createContext(gcTime)
  learn(context, options)

  const writing =
    (change: (given: unknown) => void) =>
    (given?: unknown): void => {
      change(given)
      publishWrite(context)
    }
  const cache: Cache = {
    connect: (given) => learn(context, given),
    exchange(request, send) {
      if (request.method === 'GET' && !request.reading.responseType)
        return observeRead(context, request, send)
      return /^(GET|HEAD|OPTIONS)$/.test(request.method)
        ? send(request)
        : observeWrite(context, request, send)
    },
    join: (pages, whole) => observeJoin(context, pages, whole),
    watch: (subject: unknown, tree?: object) => watch(context, subject, tree) as never,
    read: (type, id, tree) => watchResource(context, { type, id }, tree as QueryOptions).get() as never,
    write: writing((document) => writeMessage(context, document)),
    remove: writing((given) => {
      const identifier = toIdentifier(given)
      applyNow(context, (pass) => removeResource(pass, identifier))
    }),
    clear: writing(() => clear(context)),
    dump: () => dump(context),
    restore: writing((given) => restore(context, given)),
    onWrite(listener) {
      context.writeListeners.add(listener)
      return () => context.writeListeners.delete(listener)
    },
  }
  // `Cache` describes the trees by the schema, which the code above has no use for.
  return cache as unknown as Cache<S>
}
