// jsonapi.rb drops a filter or a sort key that it does not understand, and answers with every row. This puts each in
// the form that it obeys, or refuses it.

import type { Send } from '../../client/observer.js'
import type { PreparedRequest } from '../../client/request/prepare.js'
import type { JsonApiResponse } from '../../client/response/response.js'
import { AGGREGATE_END, PREDICATE, toSearchName } from '../../filter/dialects/ransack-names.js'
import { fail } from '../../spec/json-api-error.js'
import { type Parameter, readParameters } from '../../spec/query-string.js'
import { type FieldKinds, sendAdapted } from '../shared/known-fields.js'
import { mapParameters, parameterOf } from '../shared/parameters.js'
import { createFieldsAlong, type FieldsAlong } from '../shared/path-kinds.js'

/** The key of a filter, and the `[]` of a list. */
const FILTER = /^filter\[([^\]]+)\](\[\])?$/

function hasSearch({ url }: PreparedRequest): boolean {
  return readParameters(url.query).some(([name]) => /^(filter|sort)($|\[)/.test(name))
}

/** A key with no predicate, as an object such as `{ title: 'Dune' }` gives, asks for equality. */
function withPredicate([name, value]: Parameter): Parameter {
  const [, path, list = ''] = FILTER.exec(name) ?? []
  if (path === undefined)
    fail('unsupported-filter', `jsonapi.rb ignores ${name}; write filter[field_predicate]`)
  const key = path.replaceAll('.', '_')
  if (value.trim() === '') fail('unsupported-filter', `jsonapi.rb ignores the blank value of ${name}`)
  if (PREDICATE.test(key)) return [`filter[${key}]${list}`, value]
  return [toSearchName(key, list ? 'in' : 'eq') + list, value]
}

/** Gives each filter a predicate, and each path the `_` that Ransack walks relationships with. */
function withPredicates(request: PreparedRequest): PreparedRequest {
  return mapParameters(request, ([name, value]) => {
    if (name === 'sort') return [name, value.replaceAll('.', '_')]
    return /^filter($|\[)/.test(name) ? withPredicate([name, value]) : [name, value]
  })
}

/** Whether an attribute, such as `author_mentor`, ends in a relationship. */
async function isRelationship(
  attribute: string,
  own: FieldKinds,
  fieldsAlong: FieldsAlong,
): Promise<boolean> {
  const path: string[] = []
  let rest = attribute
  let kinds = own
  while (!kinds.has(rest)) {
    const starts = [...kinds].filter(([name, kind]) => kind !== 'attribute' && rest.startsWith(`${name}_`))
    const [longest] = starts.map(([name]) => name).sort((one, other) => other.length - one.length)
    if (longest === undefined || rest.endsWith('_id')) return false
    path.push(longest)
    rest = rest.slice(longest.length + 1)
    kinds = (await fieldsAlong(path)).at(-1) ?? new Map()
  }
  return kinds.get(rest) !== 'attribute'
}

/** A relationship is compared by its id. */
async function withRelatedIds(name: string, kinds: FieldKinds, fieldsAlong: FieldsAlong): Promise<string> {
  const [, key = '', list = ''] = FILTER.exec(name) ?? []
  const predicate = PREDICATE.exec(key)
  if (!predicate) return name
  if (kinds.has(key)) fail('unsupported-filter', `jsonapi.rb would read the end of "${key}" as a predicate`)
  let attributes = ''
  for (const part of key.slice(0, predicate.index).split(/(_or_|_and_)/)) {
    attributes += (await isRelationship(part, kinds, fieldsAlong)) ? `${part}_id` : part
  }
  return toSearchName(attributes, predicate[0].slice(1)) + list
}

function checkSortKey(key: string, kinds: FieldKinds): void {
  const kind = kinds.get(key)
  if (kind === 'attribute' && (PREDICATE.test(key) || AGGREGATE_END.test(key))) {
    fail('invalid-query', `jsonapi.rb cannot sort by "${key}", whose end it reads as a predicate`)
  }
  if (kind && kind !== 'attribute')
    fail('invalid-query', `jsonapi.rb cannot sort by the relationship "${key}"`)
}

async function forFields(request: PreparedRequest, send: Send, kinds: FieldKinds): Promise<PreparedRequest> {
  for (const key of parameterOf(request.url, 'sort')?.split(',') ?? [])
    checkSortKey(key.replace(/^-/, ''), kinds)
  const fieldsAlong = createFieldsAlong(request, send)
  const obeyed = new Map<string, string>()
  for (const [name] of readParameters(request.url.query)) {
    if (!obeyed.has(name)) obeyed.set(name, await withRelatedIds(name, kinds, fieldsAlong))
  }
  return mapParameters(request, ([name, value]) => [obeyed.get(name) ?? name, value])
}

export function sendSearch(request: PreparedRequest, send: Send): Promise<JsonApiResponse<unknown>> {
  if (!hasSearch(request)) return send(request)
  return sendAdapted(withPredicates(request), send, (each, kinds) => forFields(each, send, kinds))
}
