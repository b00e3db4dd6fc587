import type { Body } from '../codec/model/model.js'
import { fail } from '../spec/json-api-error.js'

/** The primary data that a typed call must get. */
export interface Wanted {
  types: readonly string[]
  isMany: boolean
  /** Whether a relationship may be empty. It is absent where the data is not a relationship's. */
  nullable?: boolean
}

/** Refuses a reply of the wrong type or cardinality. A write's reply may have no data at all. */
export function checkData(
  body: Body,
  status: number,
  { types, isMany, nullable }: Wanted,
  isWrite: boolean,
): void {
  if (body.data === undefined && isWrite) return
  if (body.data === null && isMany && nullable !== undefined) body.data = []
  const { data } = body
  const models = [data ?? []].flat()
  // A polymorphic relationship may have gained a type, as it may in linkage.
  const stranger = models.find((model) => types.length === 1 && model.type !== types[0])
  if (status === 202 && stranger && isWrite) {
    // The resource in a 202 may be the job that was queued, not the one that was written.
    body.included.unshift(...models)
    body.data = undefined
  } else if (
    stranger ||
    Array.isArray(data) !== isMany ||
    data === undefined ||
    (data === null && !nullable)
  ) {
    const shape = Array.isArray(data) ? 'a list' : data ? 'one resource' : 'no data'
    const found = stranger ? `type ${JSON.stringify(stranger.type)}` : shape
    fail(
      'unexpected-data',
      `Expected ${isMany ? 'a list' : 'one resource'} of ${types.join(' or ')}, but got ${found}`,
      '/data',
    )
  }
}
