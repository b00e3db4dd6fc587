// Makes the options of a mutation, which invalidates what its write changed.
import type { JsonApiResponse } from '../../src/client/response/response.js'
import { unwrap } from '../../src/client/response/results.js'
import type { DocumentTypes } from '../../src/codec/model/model.js'
import type { Api } from './api.js'
import { follow } from './follow-cache.js'
import { type Change, invalidate } from './invalidation.js'
import type { MutationOptions, StoredQuery } from './option-types.js'
import type { Reply } from './reads.js'

interface Write<Variables> {
  /** Its key, after the root. */
  name: readonly string[]
  send(variables: Variables): Reply
  /** What it does if it succeeds. */
  change(variables: Variables): Change
}

/** After a lost or unreadable reply, or a fault of the server's, the write may have happened all the same. */
function mayHaveHappened(response: JsonApiResponse<unknown, DocumentTypes>): boolean {
  if (response.kind === 'ServerError') return response.status >= 500
  if (response.kind === 'UnknownError') return response.status !== undefined
  return true
}

export function mutationOptions<Variables>(
  api: Api,
  write: Write<Variables>,
): MutationOptions<Variables, unknown> {
  return {
    mutationKey: [...api.root, ...write.name],
    async mutationFn(variables, { client: store }): Promise<unknown> {
      const follower = follow(api, store)
      const writesBefore = follower?.writes
      const response = await write.send(variables)
      if (mayHaveHappened(response)) {
        const { types, deleted } = write.change(variables)
        // A write that went through another client has not reached the cache.
        const isSpared = (query: StoredQuery): boolean =>
          follower?.writes !== writesBefore &&
          (!!follower?.followed.has(query) || query.state.data === undefined)
        void invalidate(api, store, { types, deleted: response.ok ? deleted : undefined, isSpared })
      }
      return unwrap(response)
    },
  }
}
