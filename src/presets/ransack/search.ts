// jsonapi.rb drops a filter or a sort key that it does not understand, and answers with every row. This puts each in
// the form that it obeys, or refuses it.

import type { PreparedRequest } from '../../client/request/prepare.js'
import { AGGREGATE_END, PREDICATE, toSearchName } from '../../filter/dialects/ransack-names.js'
import { fail } from '../../spec/json-api-error.js'
import { type Parameter, readParameters } from '../../spec/query-string.js'
import type { FieldKinds } from '../shared/known-fields.js'
import { mapParameters } from '../shared/parameters.js'

/** The key of a filter, and the `[]` of a list. */
const FILTER = /^filter\[([^\]]+)\](\[\])?$/

export function hasSearch({ url }: PreparedRequest): boolean {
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
export function withPredicates(request: PreparedRequest): PreparedRequest {
  return mapParameters(request, ([name, value]) => {
    if (name === 'sort') return [name, value.replaceAll('.', '_')]
    return /^filter($|\[)/.test(name) ? withPredicate([name, value]) : [name, value]
  })
}

/** A relationship is compared by its id. */
function withRelatedIds(name: string, kinds: FieldKinds): string {
  const [, key = '', list = ''] = FILTER.exec(name) ?? []
  const predicate = PREDICATE.exec(key)
  if (!predicate) return name
  if (kinds.has(key)) {
    fail('unsupported-filter', `jsonapi.rb would read the end of "${key}" as a predicate`)
  }
  const parts = key.slice(0, predicate.index).split(/(_or_|_and_)/)
  const isRelationship = (part: string): boolean => kinds.has(part) && kinds.get(part) !== 'attribute'
  const attributes = parts.map((part) => (isRelationship(part) ? `${part}_id` : part)).join('')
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

export function forFields(request: PreparedRequest, kinds: FieldKinds): PreparedRequest {
  return mapParameters(request, ([name, value]) => {
    if (name === 'sort') for (const key of value.split(',')) checkSortKey(key.replace(/^-/, ''), kinds)
    return [withRelatedIds(name, kinds), value]
  })
}
