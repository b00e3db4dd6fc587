// Puts a filter in the form that SQLAlchemy can run: a relationship is asked with `has` or `any`.

import type { Send } from '../../client/observer.js'
import type { PreparedRequest } from '../../client/request/prepare.js'
import type { JsonApiResponse } from '../../client/response/response.js'
import { type FieldKinds, listedType, sendAdapted } from '../shared/known-fields.js'
import { parameterOf } from '../shared/parameters.js'
import { type Entry, mapEntries, withoutShortForms } from './filter-json.js'
import { isKnownAsText, toUtc } from './utc.js'

const ORDERS = ['lt', 'le', 'gt', 'ge', 'between']
const EQUALITIES = ['eq', 'ne', 'in_', 'notin_']

function inUtc(request: PreparedRequest): PreparedRequest {
  const type = listedType(request)?.name
  return mapEntries(request, (entry, path) => {
    const steps = [...path, ...entry.name.split('__')]
    const isInstant =
      ORDERS.includes(entry.op) || (EQUALITIES.includes(entry.op) && !isKnownAsText(request, type, steps))
    return isInstant ? { ...entry, val: toUtc(entry.val) } : entry
  })
}

/** A test through relationships. Those that `kinds` does not know are taken for to-ones. */
function throughRelationships(entry: Entry, kinds: FieldKinds): object {
  const [name = '', ...rest] = entry.name.split('__')
  const kind = kinds.get(name)
  if (rest.length === 0 && (!kind || kind === 'attribute')) return entry
  const isEmpty = { name, op: 'eq', val: null }
  if (rest.length === 0 && entry.val === null) return entry.op === 'is_' ? isEmpty : entry
  const val = throughRelationships({ ...entry, name: rest.join('__') || 'id' }, new Map())
  if (kind === 'toMany') return { name, op: 'any', val }
  // `has` needs a related row, and a field of none is null too.
  const has = { name, op: 'has', val }
  return entry.op === 'is_' && entry.val === null ? { or: [isEmpty, has] } : has
}

function forFields(request: PreparedRequest, kinds: FieldKinds): PreparedRequest {
  return mapEntries(request, (entry, path) =>
    throughRelationships(entry, path.length === 0 ? kinds : new Map()),
  )
}

export function sendRead(given: PreparedRequest, send: Send): Promise<JsonApiResponse<unknown>> {
  const request = withoutShortForms(given)
  if (parameterOf(request.url, 'filter') === undefined) return send(request)
  return sendAdapted(inUtc(request), send, forFields)
}
