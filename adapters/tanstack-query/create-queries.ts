import type { Query, QueryClient, QueryKey } from '@tanstack/query-core'
import type { Client } from '../../src/client/client.js'
import type { CallOptions, PagingOptions } from '../../src/client/options.js'
import { pageKey } from '../../src/client/paging/pages.js'
import { NO_ORIGIN } from '../../src/client/request/url.js'
import type { JsonApiResponse, Success } from '../../src/client/response/response.js'
import { unwrap } from '../../src/client/response/results.js'
import { settingsOf } from '../../src/client/settings.js'
import type { DocumentTypes } from '../../src/codec/model/model.js'
import { buildQuery } from '../../src/query/build-query.js'
import type { BoundSchema } from '../../src/schema/definition/bind-schema.js'
import type { Schema } from '../../src/schema/definition/define-schema.js'
import type { Link } from '../../src/spec/document.js'
import { hrefOf } from '../../src/spec/links.js'
import { holdsType, structuralSharing } from './cached-data.js'
import { deserializeData, serializeData, toData } from './dehydration.js'
import type {
  InfiniteOptions,
  ListPage,
  MutationOptions,
  PageParam,
  Queries,
  QueriesOptions,
} from './queries.js'
import { typesRead, typesWritten } from './related-types.js'

type Options = CallOptions & PagingOptions & { types?: readonly string[] }
type Reply = Promise<JsonApiResponse<unknown, DocumentTypes>>

/** One read: where it goes, the types of its data, and the call that makes it. */
interface Read {
  path: string
  types: readonly string[]
  /** The types of the resource that a related route starts from. */
  owners?: readonly string[]
  options: Options
  send(options: Options): Reply
}

async function succeed(reply: Reply): Promise<Success<unknown>> {
  const response = await reply
  unwrap(response)
  return response as Success<unknown>
}

function nextOf(page: Success<unknown>, { next }: Options): PageParam {
  if (!Array.isArray(page.data) || page.data.length === 0) return null
  const step = next ? next(page as Success<unknown[]>) : page.body.links?.next
  return hrefOf(step as Link) ?? ((next && (step as PageParam)) || null)
}

function paramKey(param: PageParam | undefined): string {
  return typeof param === 'string' && URL.canParse(param, NO_ORIGIN)
    ? pageKey(new URL(param, NO_ORIGIN))
    : JSON.stringify(param)
}

function makeQueries(client: Client, root: QueryKey): object {
  const settings = settingsOf(client)
  const schema = settings.schema?.bind(settings.keyCase) as BoundSchema | undefined
  const types = schema?.types ?? new Map()

  /** The key holds the query as it is sent, so options that ask for the same share it. It never holds a header. */
  function describe(
    { path, types: own, owners = [], options }: Read,
    kind: string,
  ): { queryKey: QueryKey; target: string } {
    let query: string
    let about = own
    try {
      const parameters = new URLSearchParams(
        buildQuery(options, { ...settings, ...options, type: own.length === 1 ? own[0] : undefined }),
      )
      parameters.sort()
      query = `${parameters}`
      about = typesRead(types, own, options)
    } catch (error) {
      // The call fails with the same error, which is then the query's.
      query = `${error}`
    }
    const queryKey = [
      ...root,
      path,
      kind,
      query,
      { types: [...new Set([...about, ...owners, ...(options.types ?? [])])].sort() },
    ]
    return { queryKey, target: query ? `${path}${path.includes('?') ? '&' : '?'}${query}` : path }
  }

  function query(read: Read, kind: 'data' | 'page' = 'data'): object {
    const { queryKey, target } = describe(read, kind)
    async function queryFn({ signal }: { signal: AbortSignal }): Promise<unknown> {
      const response = await succeed(read.send({ ...read.options, signal }))
      return toData(response, target, kind === 'page' ? nextOf(response, read.options) : undefined)
    }
    return { queryKey, queryFn, structuralSharing }
  }

  function infinite(
    read: Read,
  ): Omit<InfiniteOptions<ListPage<unknown>>, 'queryKey'> & { queryKey: QueryKey } {
    const { queryKey, target } = describe(read, 'pages')
    const { sort: _sort, page: _page, filter: _filter, params: _params, ...kept } = read.options
    const queryType = read.types.length === 1 ? read.types[0] : undefined
    return {
      queryKey,
      structuralSharing,
      initialPageParam: null,
      async queryFn({ signal, pageParam }): Promise<ListPage<unknown>> {
        const followed = { ...kept, signal, queryType }
        const response = await succeed(
          typeof pageParam === 'string'
            ? client.follow(pageParam, followed)
            : read.send({ ...read.options, ...pageParam, signal }),
        )
        return toData(response, target, nextOf(response, read.options)) as ListPage<unknown>
      },
      getNextPageParam({ next }, pages, _, params): PageParam {
        const seen = [...params, ...pages.map(({ links }) => hrefOf(links?.self))].map(paramKey)
        return seen.includes(paramKey(next)) ? null : next
      },
    }
  }

  function invalidate(queryClient: QueryClient, ...names: string[]): Promise<void> {
    const changed = new Set(names)
    const predicate = ({ queryKey, state }: Query): boolean =>
      !!(queryKey.at(-1) as Options | undefined)?.types?.some((type) => changed.has(type)) ||
      holdsType(state.data, changed)
    // Invalidating does not restart a query's first fetch, whose answer may be older than the write.
    void queryClient.cancelQueries({
      queryKey: root,
      type: 'active',
      predicate: (each) => each.state.data === undefined && predicate(each),
    })
    return queryClient.invalidateQueries({ queryKey: root, predicate })
  }

  function mutation<Variables>(
    name: readonly string[],
    write: (variables: Variables) => Reply,
    changed: (variables: Variables) => readonly string[],
  ): MutationOptions<Variables, unknown> {
    return {
      mutationKey: [...root, ...name],
      async mutationFn(variables, context): Promise<unknown> {
        const response = await write(variables)
        // After a lost or unreadable reply the write may have happened all the same.
        const isRefused =
          response.kind === 'ServerError'
            ? response.status < 500
            : response.kind === 'UnknownError' && !response.status
        if (!isRefused) void invalidate(context.client, ...changed(variables))
        return unwrap(response)
      },
    }
  }

  function readPath(given: string, options: Options = {}): Read {
    const path = given.replace(/^\/+/, '')
    const type = schema?.typeAt(path.split('?')[0] ?? '')
    return { path, types: type ? [type] : [], options, send: (each) => client.get(path, each) }
  }

  function resource(type: string): object {
    // The options were typed where they were given.
    const calls = client.resource(type)
    const path = types.get(type)?.path ?? type
    const list = (options: Options = {}): Read => ({
      path,
      types: [type],
      options,
      send: (each) => calls.list(each as never),
    })
    const at = (id: string): string => `${path}/${new URLSearchParams({ id })}`.replace('/id=', '/')
    const written = (model?: object): string[] => typesWritten(types, type, model)
    return {
      list: (options?: Options) => query(list(options)),
      page: (options?: Options) => query(list(options), 'page'),
      pages: (options?: Options) => infinite(list(options)),
      get: (id: string, options: Options = {}) =>
        query({ path: at(id), types: [type], options, send: (each) => calls.get(id, each as never) }),
      related(id: string, name: string, options: Options = {}): object {
        const field = types.get(type)?.byKey.get(name)
        const send = (each: Options): Reply => calls.related(id, name, each as never)
        return query({
          path: `${at(id)}/${field?.name ?? name}`,
          types: field?.targets ?? [],
          owners: [type],
          options,
          send,
        })
      },
      create: (options?: never) =>
        mutation([type, 'create'], (model: object) => calls.create(model, options), written),
      update: (options?: never) =>
        mutation([type, 'update'], (model: { id: string }) => calls.update(model, options), written),
      delete: () =>
        mutation(
          [type, 'delete'],
          (id: string) => calls.delete(id),
          () => written(),
        ),
    }
  }

  return {
    resource,
    get: (path: string, options?: Options) => query(readPath(path, options)),
    pages: (path: string, options?: Options) => infinite(readPath(path, options)),
    mutation: (changed: readonly string[], write: (variables: unknown) => Reply) =>
      mutation(changed, write, () => changed),
    invalidate,
    serializeData,
    deserializeData: (data: unknown) => deserializeData(data, settings),
  }
}

/**
 * Makes query, infinite-query and mutation options for a client.
 *
 * @example useQuery(createQueries(client).resource('articles').list({ include: ['author'] }))
 */
export function createQueries<S>(client: Client<S>, { key = ['jsonapi'] }: QueriesOptions = {}): Queries<S> {
  // `Queries` describes the options by the schema, which the code above has no use for.
  return makeQueries(client as unknown as Client<Schema>, key) as Queries<S>
}
