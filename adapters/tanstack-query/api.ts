import type { QueryKey } from '@tanstack/query-core'
import type { Client } from '../../src/client/client.js'
import { type ClientConfig, configOf } from '../../src/client/config.js'
import type { BoundSchema } from '../../src/schema/definition/bind-schema.js'
import type { ResourceTypes } from '../../src/schema/definition/resource-type.js'

/** The API that a set of queries is for. */
export interface Api {
  client: Client
  config: ClientConfig
  schema: BoundSchema | undefined
  /** Empty without a schema. */
  types: ResourceTypes
  /** What every key starts with. */
  root: QueryKey
}

export function toApi(client: Client, root: QueryKey): Api {
  const config = configOf(client)
  // The client knows a schema only by what the codec needs of it.
  const schema = config.options.schema?.bind(config.options.keyCase) as BoundSchema | undefined
  return { client, config, schema, types: schema?.types ?? new Map(), root }
}
