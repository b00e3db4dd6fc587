import type { Send } from '../client/observer.js'
import type { Preset } from '../client/preset.js'
import type { PreparedRequest } from '../client/request/prepare.js'
import type { JsonApiResponse } from '../client/response/response.js'
import { withNarrowingMarked } from './graphiti/narrowed.js'
import { nextPage, withTotal } from './graphiti/paging.js'
import { sendRead } from './graphiti/read.js'
import { sendToRelationship, sendWrite } from './graphiti/write.js'
import { refuseRelatedSort } from './shared/refusals.js'
import { isRelationshipRequest } from './shared/through-owner.js'

export interface GraphitiOptions {
  /** Asks for the size of each list, for `totalOf`. It costs the server a count. Default: false. */
  totals?: boolean | undefined
}

/**
 * For Graphiti.
 *
 * @example createClient({ baseUrl, preset: graphiti() })
 */
export function graphiti({ totals = false }: GraphitiOptions = {}): Preset {
  function exchange(request: PreparedRequest, send: Send): Promise<JsonApiResponse<unknown>> {
    if (isRelationshipRequest(request)) return sendToRelationship(request, send)
    if (request.method !== 'GET') return sendWrite(request, send)
    return sendRead(withNarrowingMarked(totals ? withTotal(request) : request), send)
  }
  return {
    name: 'graphiti',
    options: { keyCase: 'snake', filterDialect: 'graphiti' },
    query: (options) => refuseRelatedSort(options, 'Graphiti'),
    exchange,
    nextPage,
  }
}
