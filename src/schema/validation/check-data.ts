// Holds the primary data of a reply to the type and cardinality that its endpoint serves.

import type { Body, Model } from '../../codec/model/model.js'
import { fail } from '../../spec/json-api-error.js'

/** The primary data that a typed call must get. */
export interface Wanted {
  types: readonly string[]
  isMany: boolean
  /** Whether a relationship may be empty. It is absent where the data is not a relationship's. */
  nullable?: boolean
}

function modelsOf({ data }: Body): Model[] {
  return [data ?? []].flat()
}

/** A polymorphic relationship may have gained a type, so only a single one is insisted on. */
function strangerIn(body: Body, { types }: Wanted): Model | undefined {
  return types.length === 1 ? modelsOf(body).find((model) => model.type !== types[0]) : undefined
}

function hasCardinality({ data }: Body, { isMany, nullable }: Wanted): boolean {
  if (Array.isArray(data)) return isMany
  return !isMany && (data === null ? !!nullable : data !== undefined)
}

function describeData({ data }: Body): string {
  if (Array.isArray(data)) return 'a list'
  return data ? 'one resource' : 'no data'
}

export function checkReadData(body: Body, wanted: Wanted): void {
  const isToMany = wanted.isMany && wanted.nullable !== undefined
  if (isToMany && body.data === null) body.data = []
  const stranger = strangerIn(body, wanted)
  if (!stranger && hasCardinality(body, wanted)) return
  const expected = `${wanted.isMany ? 'a list' : 'one resource'} of ${wanted.types.join(' or ')}`
  const found = stranger ? `type ${JSON.stringify(stranger.type)}` : describeData(body)
  fail('unexpected-data', `Expected ${expected}, but got ${found}`, '/data')
}

/** The reply to a write may have no data, and in a 202 it may be the job that was queued. */
export function checkWrittenData(body: Body, status: number, wanted: Wanted): void {
  if (status === 202 && strangerIn(body, wanted)) {
    body.included.unshift(...modelsOf(body))
    body.data = undefined
  }
  if (body.data !== undefined) checkReadData(body, wanted)
}
