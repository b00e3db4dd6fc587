import type { Send } from '../client/observer.js'
import type { Preset } from '../client/preset.js'
import type { PreparedRequest } from '../client/request/prepare.js'
import type { JsonApiResponse } from '../client/response/response.js'
import { withSoundLinks } from './ransack/links.js'
import { sendSearch } from './ransack/search.js'
import { refuseIncluded, refuseNullFilter } from './shared/refusals.js'
import { isRelationshipRequest, throughOwner } from './shared/through-owner.js'

const SERVER = 'jsonapi.rb'

function exchange(request: PreparedRequest, send: Send): Promise<JsonApiResponse<unknown>> {
  refuseIncluded(request, SERVER)
  if (isRelationshipRequest(request)) return throughOwner(request, send)
  if (request.method !== 'GET') return send(request)
  return sendSearch(request, (each) => send(withSoundLinks(each)))
}

/**
 * For jsonapi.rb, which filters and sorts with Ransack.
 *
 * @example createClient({ baseUrl, preset: ransack() })
 */
export function ransack(): Preset {
  return {
    name: 'ransack',
    options: { keyCase: 'snake', filterDialect: 'ransack', arrayFormat: 'brackets' },
    query: (options) => refuseNullFilter(options, SERVER),
    exchange,
  }
}
