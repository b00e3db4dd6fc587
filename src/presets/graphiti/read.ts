// Graphiti applies a filter that names a relationship to the included records, or else ignores it.

import type { Send } from '../../client/observer.js'
import type { PreparedRequest } from '../../client/request/prepare.js'
import type { JsonApiResponse } from '../../client/response/response.js'
import { fail } from '../../spec/json-api-error.js'
import { readParameters } from '../../spec/query-string.js'
import { type FieldKinds, sendAdapted } from '../shared/known-fields.js'
import { mapParameters, parameterOf } from '../shared/parameters.js'
import { createFieldsAlong } from '../shared/path-kinds.js'
import { sendWithKnownOperators } from './exact-case.js'

/** A filter on a field of a related resource. `rest` is what follows the field, such as an operator. */
interface RelatedFilter {
  relationship: string
  field: string
  rest: string
}

/** The first key of a filter, and all after it. */
const FILTER = /^filter\[([^\]]+)\](.*)$/s

/** Nothing, a list's brackets, or an operator. */
const COMPARISON = /^(\[(not_|!)?(eql?|[lg]te?|match|prefix|suffix)\])?(\[\d*\])?$/

/** Whether the request includes a relationship, whose records a filter may then be meant for. */
function includes({ url }: PreparedRequest, path: string): boolean {
  const paths = parameterOf(url, 'include')?.split(',') ?? []
  return paths.some((included) => `${included}.`.startsWith(`${path}.`))
}

/** The name that filters the list itself, for one that goes through a relationship to a field. */
function throughRelationship(name: string, { relationship, field, rest }: RelatedFilter): string {
  if (field === 'id' && !relationship.includes('.')) return `filter[${relationship}_id]${rest}`
  return fail(
    'unsupported-filter',
    `Graphiti ignores ${name}, which filters only the included "${relationship}"`,
  )
}

function withoutDots(request: PreparedRequest): PreparedRequest {
  return mapParameters(request, ([name, value]) => {
    const [, key = '', rest = ''] = FILTER.exec(name) ?? []
    const dot = key.lastIndexOf('.')
    if (dot < 0 || includes(request, key.slice(0, dot))) return [name, value]
    return [
      throughRelationship(name, { relationship: key.slice(0, dot), field: key.slice(dot + 1), rest }),
      value,
    ]
  })
}

function toObeyedName(name: string, request: PreparedRequest, kinds: FieldKinds): string {
  const [, key = '', rest = ''] = FILTER.exec(name) ?? []
  const kind = kinds.get(key)
  if (!kind || kind === 'attribute') return name
  const isOfField = !COMPARISON.test(rest)
  if (isOfField && includes(request, key)) return name
  if (kind === 'toMany') fail('unsupported-filter', `Graphiti ignores ${name}, since "${key}" is a to-many`)
  if (!isOfField) return `filter[${key}_id]${rest}`
  const [, field = '', after = ''] = /^\[([^\]]*)\](.*)$/s.exec(rest) ?? []
  return throughRelationship(name, { relationship: key, field, rest: after })
}

/** A relationship that is not included comes without linkage, so a to-many shows only when it is. */
async function forFields(request: PreparedRequest, send: Send, shown: FieldKinds): Promise<PreparedRequest> {
  const fieldsAlong = createFieldsAlong(request, send)
  const kinds = new Map(shown)
  for (const [name] of readParameters(request.url.query)) {
    const key = FILTER.exec(name)?.[1] ?? ''
    if (shown.get(key) !== 'toOne' || includes(request, key)) continue
    const [own] = await fieldsAlong([key])
    kinds.set(key, own?.get(key) ?? 'toOne')
  }
  return mapParameters(request, ([name, value]) => [toObeyedName(name, request, kinds), value])
}

export function sendRead(request: PreparedRequest, send: Send): Promise<JsonApiResponse<unknown>> {
  const hasFilter = readParameters(request.url.query).some(([name]) => FILTER.test(name))
  if (!hasFilter) return send(request)
  const sendFilter: Send = (each) => sendWithKnownOperators(each, send)
  return sendAdapted(withoutDots(request), sendFilter, (each, kinds) => forFields(each, send, kinds))
}
