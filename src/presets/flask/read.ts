// Puts a filter in the form that SQLAlchemy can run: a relationship is asked with `has` or `any`.

import type { Send } from '../../client/observer.js'
import type { PreparedRequest } from '../../client/request/prepare.js'
import type { JsonApiResponse } from '../../client/response/response.js'
import { type FieldKind, isRejection, listedType } from '../shared/known-fields.js'
import { parameterOf } from '../shared/parameters.js'
import { createFieldsAlong, relationshipsAlong } from '../shared/path-kinds.js'
import { type Entry, mapEntries, namesIn, withoutShortForms } from './filter-json.js'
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

/** A test inside `has` or `any`, for each relationship that its name starts with. */
function throughRelationships(entry: Entry, [kind, ...further]: readonly FieldKind[]): object {
  if (!kind) return entry
  const [name = '', ...rest] = entry.name.split('__')
  const isEmpty = { name, op: 'eq', val: null }
  if (rest.length === 0 && entry.val === null) return entry.op === 'is_' ? isEmpty : entry
  const val = throughRelationships({ ...entry, name: rest.join('__') || 'id' }, further)
  if (kind === 'toMany') return { name, op: 'any', val }
  // `has` needs a related row, and a field of none is null too.
  const has = { name, op: 'has', val }
  return entry.op === 'is_' && entry.val === null ? { or: [isEmpty, has] } : has
}

/** Takes each step of a name but the last for a to-one. */
function withGuessedRelationships(request: PreparedRequest): PreparedRequest {
  return mapEntries(request, (entry) => {
    const kinds = entry.name
      .split('__')
      .slice(1)
      .map((): FieldKind => 'toOne')
    return throughRelationships(entry, kinds)
  })
}

async function withKnownRelationships(request: PreparedRequest, send: Send): Promise<PreparedRequest> {
  const fieldsAlong = createFieldsAlong(request, send)
  const known = new Map<string, FieldKind[]>()
  for (const name of namesIn(request))
    known.set(name, await relationshipsAlong(name.split('__'), fieldsAlong))
  return mapEntries(request, (entry, path) => {
    const kinds = known.get([...path, entry.name].join('__')) ?? []
    return throughRelationships(entry, kinds.slice(path.length))
  })
}

/** The server fails on a wrong guess, and never ignores it. So without a schema the fields are read only then. */
export async function sendRead(given: PreparedRequest, send: Send): Promise<JsonApiResponse<unknown>> {
  const request = inUtc(withoutShortForms(given))
  if (parameterOf(request.url, 'filter') === undefined) return send(request)
  if (listedType(request)) return send(await withKnownRelationships(request, send))
  const guessed = withGuessedRelationships(request)
  const response = await send(guessed)
  if (!isRejection(response)) return response
  const known = await withKnownRelationships(request, send)
  return [guessed, request].some(({ url }) => url.query === known.url.query) ? response : send(known)
}
