// Reads many resources by their ids, with a filter on their collection.

import { identityOf } from '../../codec/model/identity.js'
import type { Model } from '../../codec/model/model.js'
import type { QueryOptions } from '../../query/build-query.js'
import { JsonApiError } from '../../spec/json-api-error.js'
import type { Call } from '../call.js'
import type { ClientConfig } from '../config.js'
import { printAddress } from '../request/address.js'
import { isCallError } from '../response/results.js'
import { pages, toListing } from './pages.js'

/** It leaves room below 2,000 characters for the parameters of a later page. */
const MAX_URL_LENGTH = 1900

/** Whether an error says only that the server has no such filter, include or collection. */
function isUnsupported(error: unknown): boolean {
  if (!isCallError(error)) return error instanceof JsonApiError
  return error.response.kind === 'UnknownError' || [400, 403, 404, 405, 422, 501].includes(error.status ?? 0)
}

/** The resources that were found, by identity. A server that refuses or ignores the filter is asked once. */
export async function readByIds(
  config: ClientConfig,
  wanted: Model[],
  include: string[],
): Promise<Map<string, Model>> {
  const { schema, byIds = (id: string[]): QueryOptions => ({ filter: { id } }) } = config.options
  const found = new Map<string, Model>()

  async function readAll(type: string, ids: string[]): Promise<void> {
    const target: Call['target'] = schema ? { endpoint: { kind: 'collection', type } } : { path: type }
    const callFor = (some: string[]): Call => ({
      method: 'GET',
      target,
      options: { ...byIds(some), include: include.length > 0 ? include : undefined },
    })
    while (ids.length > 0) {
      let count = Math.min(ids.length, MAX_URL_LENGTH / 2)
      const lengthOf = (): number =>
        printAddress(toListing(config, callFor(ids.slice(0, count))).first.url).length
      while (count > 1 && lengthOf() > MAX_URL_LENGTH)
        count = Math.floor((count * MAX_URL_LENGTH) / lengthOf()) || 1
      const batch = ids.splice(0, count)
      for await (const page of pages(config, callFor(batch))) {
        if (!page.ok) throw page.error
        for (const model of page.data) found.set(identityOf(model), model)
        if (page.data.some(({ id }) => !batch.includes(id))) return
      }
    }
  }

  for (const type of new Set(wanted.map((model) => model.type))) {
    const ids = wanted.filter((model) => model.type === type).map(({ id }) => id)
    await readAll(type, [...new Set(ids)]).catch((error) => {
      if (!isUnsupported(error)) throw error
    })
  }
  return found
}
