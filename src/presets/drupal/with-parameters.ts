import type { PreparedRequest } from '../../client/request/prepare.js'
import { type Parameter, printParameters } from '../../spec/query-string.js'

/** The request with these parameters in place of its own. */
export function withParameters(request: PreparedRequest, parameters: readonly Parameter[]): PreparedRequest {
  return { ...request, url: { ...request.url, query: printParameters(parameters) } }
}
