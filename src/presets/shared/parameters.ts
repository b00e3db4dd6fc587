// Reads and changes the query of a request that is ready to send.

import type { Address } from '../../client/request/address.js'
import type { PreparedRequest } from '../../client/request/prepare.js'
import { type Parameter, printParameters, readParameters } from '../../spec/query-string.js'

export function parameterOf(url: Address, wanted: string): string | undefined {
  return readParameters(url.query).findLast(([name]) => name === wanted)?.[1]
}

/** The address with one parameter in place of any of that name. */
export function withParameter(url: Address, name: string, value: string): Address {
  const others = readParameters(url.query).filter(([other]) => other !== name)
  return { ...url, query: printParameters([...others, [name, value]]) }
}

/** The request with each parameter replaced by what `change` gives. If none changes, it is the same request. */
export function flatMapParameters(
  request: PreparedRequest,
  change: (parameter: Parameter) => Parameter[],
): PreparedRequest {
  const given = readParameters(request.url.query)
  const query = printParameters(given.flatMap(change))
  return query === printParameters(given) ? request : { ...request, url: { ...request.url, query } }
}

export function mapParameters(
  request: PreparedRequest,
  change: (parameter: Parameter) => Parameter,
): PreparedRequest {
  return flatMapParameters(request, (parameter) => [change(parameter)])
}

/** The parameters that say nothing of what a reply holds, such as a key or a tenant. */
export function customParameters(url: Address): Parameter[] {
  return readParameters(url.query).filter(
    ([name]) => !/^(include|fields|filter|sort|page|stats)($|\[)/.test(name),
  )
}
