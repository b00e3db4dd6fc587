import type { QueryKey } from '@tanstack/query-core'
import type { Cache } from '../../src/cache/cache.js'
import type { Client } from '../../src/client/client.js'
import { type ClientConfig, configOf } from '../../src/client/config.js'
import type { BoundSchema } from '../../src/schema/definition/bind-schema.js'
import type { ResourceTypes } from '../../src/schema/definition/resource-type.js'
import type { Follower } from './follow-cache.js'
import type { QueryStore } from './option-types.js'

/** The API that a set of queries is for. */
export interface Api {
  client: Client
  config: ClientConfig
  schema: BoundSchema | undefined
  /** Empty without a schema. */
  types: ResourceTypes
  /** What every key starts with. */
  root: QueryKey
  cache: Cache | undefined
  followers: WeakMap<QueryStore, Follower>
}

export function toApi(client: Client, root: QueryKey): Api {
  const config = configOf(client)
  // The client knows a schema only by what the codec needs of it.
  const schema = config.options.schema?.bind(config.options.keyCase) as BoundSchema | undefined
  const observer = config.options.cache
  const cache = observer && 'watch' in observer ? (observer as Cache) : undefined
  return { client, config, schema, types: schema?.types ?? new Map(), root, cache, followers: new WeakMap() }
}
