// Reads many resources by their ids, with a filter on their collection.

import { identityOf } from '../../codec/model/identity.js'
import type { Model } from '../../codec/model/model.js'
import { JsonApiError } from '../../spec/json-api-error.js'
import type { Call } from '../call.js'
import type { ClientConfig } from '../config.js'
import { pages, toListing } from '../paging/pages.js'
import { printAddress } from '../request/address.js'
import { isCallError, unwrap } from '../response/results.js'

/** It leaves room below 2,000 characters for the parameters of a later page. */
const MAX_URL_LENGTH = 1900

const UNSUPPORTED_STATUSES = [400, 403, 404, 405, 422, 501]

interface Batch {
  type: string
  ids: string[]
  include: string[]
}

function toCall({ options }: ClientConfig, { type, ids, include }: Batch): Call {
  const filtering = options.byIds?.(ids) ?? { filter: { id: ids } }
  return {
    method: 'GET',
    target: options.schema ? { endpoint: { kind: 'collection', type } } : { path: type },
    options: { ...filtering, include: include.length > 0 ? include : undefined },
  }
}

/** Splits a batch until each URL is short enough. A tenth is left for what every URL has. */
function split(config: ClientConfig, batch: Batch): Batch[] {
  const { ids } = batch
  const { length } = printAddress(toListing(config, toCall(config, batch)).first.url)
  if (length <= MAX_URL_LENGTH || ids.length === 1) return [batch]
  const size = Math.max(1, Math.floor((ids.length * MAX_URL_LENGTH * 0.9) / length))
  const parts: Batch[] = []
  for (let start = 0; start < ids.length; start += size)
    parts.push({ ...batch, ids: ids.slice(start, start + size) })
  return parts.flatMap((part) => split(config, part))
}

/** It stops at a resource that was not asked for, which shows that the server ignores the filter. */
async function readInto(found: Map<string, Model>, config: ClientConfig, whole: Batch): Promise<void> {
  for (const batch of split(config, whole)) {
    const asked = new Set(batch.ids)
    for await (const page of pages(config, toCall(config, batch))) {
      const models = unwrap(page)
      for (const model of models) found.set(identityOf(model), model)
      if (models.some(({ id }) => !asked.has(id))) return
    }
  }
}

/** Whether an error says only that the server has no such filter, include or collection. */
function isUnsupported(error: unknown): boolean {
  if (!isCallError(error)) return error instanceof JsonApiError
  return error.response.kind === 'UnknownError' || UNSUPPORTED_STATUSES.includes(error.status ?? 0)
}

/** The resources that were found, by identity. */
export async function readByIds(
  config: ClientConfig,
  wanted: Model[],
  include: string[],
): Promise<Map<string, Model>> {
  const found = new Map<string, Model>()
  for (const type of new Set(wanted.map((model) => model.type))) {
    const ids = new Set(wanted.filter((model) => model.type === type).map(({ id }) => id))
    try {
      await readInto(found, config, { type, ids: [...ids], include })
    } catch (error) {
      if (!isUnsupported(error)) throw error
    }
  }
  return found
}
