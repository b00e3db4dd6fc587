// Infers the fields of one type from its samples.
import { isObject, type JsonObject } from '../../../spec/json.js'
import { toPointer } from '../../../spec/pointer.js'
import type { AttributeDraft, RelationshipDraft, ResourceDraft, Warn } from '../api.js'
import { inferShape, type Tally, tallyMembers } from '../values/infer-shape.js'
import { UNKNOWN } from '../values/shape.js'
import { byText } from '../words.js'
import type { Sample } from './sample-resources.js'

function fieldsOf(samples: Sample[], member: 'attributes' | 'relationships'): [string, Tally][] {
  const holders = samples.flatMap(({ resource, place }) => {
    const fields = resource[member]
    return isObject(fields) ? [{ fields, place }] : []
  })
  return tallyMembers(holders.map(({ fields }) => fields)).map(([name, values]) => {
    const first = holders.find(({ fields }) => Object.hasOwn(fields, name))
    return [name, { place: `${first?.place}${toPointer(member, name)}`, values }]
  })
}

function isIdentifier(value: unknown): value is JsonObject & { type: string } {
  return isObject(value) && typeof value.type === 'string'
}

function toRelationship(
  type: string,
  name: string,
  tally: Tally,
  total: number,
  warn: Warn,
): RelationshipDraft[] {
  const { place } = tally
  const linkages = tally.values.flatMap((value) =>
    isObject(value) && value.data !== undefined ? [value.data] : [],
  )
  const lists = linkages.filter(Array.isArray)
  const ones = linkages.filter(isIdentifier)
  if (ones.length > 0 && lists.some((list) => list.length > 0)) {
    warn(
      place,
      `${type}.${name} is both to-one and to-many, so it is left out; resourceOf(model) still has it`,
    )
    return []
  }
  const identifiers = [...ones, ...lists.flat().filter(isIdentifier)]
  // Drupal links a resource that is gone as this type.
  const found = identifiers.filter(
    (one) => one.type !== 'unknown' || !/^(missing|virtual)$/.test(`${one.id}`),
  )
  return [
    {
      name,
      place,
      many: linkages.length === 0 ? undefined : ones.length === 0 && lists.length > 0,
      targets: [...new Set(found.map((one) => one.type))].sort(byText),
      clues: [],
      nullable: ones.filter(({ id }) => id !== null).length < total,
      readOnly: false,
      missing: found.length < identifiers.length ? 'identifier' : undefined,
    },
  ]
}

export function draftOfSamples(type: string, samples: Sample[], warn: Warn): ResourceDraft {
  const attributes = fieldsOf(samples, 'attributes').map(([name, tally]): AttributeDraft => {
    const shape = inferShape(tally, `${type}.${name}`, warn)
    const optional = tally.values.length < samples.length || shape === UNKNOWN
    return { name, place: tally.place, shape, optional, readOnly: false, writeOnly: false }
  })
  const relationships = fieldsOf(samples, 'relationships').flatMap(([name, tally]) =>
    toRelationship(type, name, tally, samples.length, warn),
  )
  const place = samples[0]?.place ?? ''
  if (attributes.length + relationships.length === 0) warn(place, `no sample of ${type} has a field`)
  return { type, attributes, relationships, place }
}
