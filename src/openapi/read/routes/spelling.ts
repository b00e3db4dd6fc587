// Finds what a call has to say, in the models' names, for its URL to have a name that a description lists.
import { fromWireCase } from '../../../codec/key-case.js'
import { buildQuery, type QueryOptions } from '../../../query/build-query.js'
import { ownersOf, typesNamed } from '../../../schema/definition/field-path.js'
import type { Field, ResourceType } from '../../../schema/definition/resource-type.js'
import { readParameters } from '../../../spec/query-string.js'
import { camelCase } from '../words.js'
import type { Outline } from './outline.js'

/** The schema, and the type whose fields a route's query names. That is empty where there is no one type. */
export interface QueryScope extends Outline {
  type: string
}

/** A server may spell a field one way in a document and another in a URL. */
export function fieldCalled(owners: readonly ResourceType[], text: string): Field | undefined {
  const fields = owners.flatMap((owner) => [...owner.relationships, ...owner.attributes])
  return (
    fields.find(({ name }) => name === text) ?? fields.find(({ name }) => camelCase(name) === camelCase(text))
  )
}

/** A dotted path in the models' names, as far as the schema knows its steps. */
export function toModelPath(path: string, { bound, type }: QueryScope): string {
  const fromWire = fromWireCase(bound.keyCase) ?? String
  let owners = ownersOf(bound.types, type)
  const keys = path.split('.').map((text) => {
    const field = fieldCalled(owners, text)
    owners = typesNamed(bound.types, field && field.kind !== 'attribute' ? field.targets : [])
    return field?.key ?? fromWire(text)
  })
  return keys.join('.')
}

/** The first parameter that a client would send for these options, as `name=value`, or nothing if it would refuse. */
export function sentFor(options: QueryOptions, { schema, type }: QueryScope): string | undefined {
  try {
    return readParameters(buildQuery(options, { schema, type }))[0]?.join('=')
  } catch {
    return undefined
  }
}

/** The sort key that gives a listed one, if any does. */
export function toSortKey(listed: string, scope: QueryScope): string | undefined {
  const candidates = [listed.replace(/[^-].*/, (path) => toModelPath(path, scope)), listed]
  return candidates.find((key) => sentFor({ sort: [key] }, scope) === `sort=${listed}`)
}

/** The nested keys of `filter` that give the listed ones, if any do. */
export function toFilterKeys(listed: string[], scope: QueryScope): string[] | undefined {
  const steps = toModelPath(listed.join('.'), scope).split('.')
  const inModelNames = listed.map((key) => steps.splice(0, key.split('.').length).join('.'))
  const wanted = `filter${listed.map((key) => `[${key}]`).join('')}=1`
  return [inModelNames, listed].find((keys) => {
    const filter = keys.reduceRight<object | string>((inner, key) => ({ [key]: inner }), '1')
    return sentFor({ filter }, scope) === wanted
  })
}
