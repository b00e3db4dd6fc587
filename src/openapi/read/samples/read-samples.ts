import { isObject, type JsonObject } from '../../../spec/json.js'
import { fail } from '../../../spec/json-api-error.js'
import { toPointer } from '../../../spec/pointer.js'
import {
  type Api,
  type AttributeDraft,
  createWarnings,
  type NamedInput,
  type ReadOptions,
  type RelationshipDraft,
  type ResourceDraft,
  type Warn,
} from '../api.js'
import { completeResources } from '../complete-api.js'
import { UNKNOWN } from '../shape.js'
import { byText } from '../words.js'
import { inferPaths } from './sample-paths.js'
import { type Sample, samplesOf } from './sample-resources.js'
import { inferShape, type Tally, tallyMembers } from './tally.js'

const BLIND_SPOTS =
  'responses do not show enums, limits or what is read-only, and a field that they always fill may be optional or null in others'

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

function toDraft(type: string, samples: Sample[], path: string | undefined, warn: Warn): ResourceDraft {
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
  return { type, path, attributes, relationships, place }
}

/**
 * Infers resource types from JSON:API responses, so that the schema reads every one of them.
 * Throws a `JsonApiError` for any other input, and if no response holds a resource.
 */
export function readSamples(inputs: readonly NamedInput[], options: ReadOptions = {}): Api {
  const { warn, list } = createWarnings()
  const types = new Map<string, Sample[]>()
  for (const sample of inputs.flatMap((input) => samplesOf(input, warn))) {
    if (!types.get(sample.type)?.push(sample)) types.set(sample.type, [sample])
  }
  const excluded = new Set<string>()
  for (const [type, samples] of types) {
    const nameless = samples.filter(({ resource }) => (resource.id ?? resource.lid ?? null) === null)
    if (!nameless[0]) continue
    const isLeftOut = nameless.length === samples.length
    const outcome = isLeftOut ? `${type} is left out, and decodes unchecked` : 'it will not read this one'
    warn(nameless[0].place, `a schema refuses a resource with no id, so ${outcome}`)
    if (isLeftOut && types.delete(type)) excluded.add(type)
  }
  const paths = inferPaths(types, warn)
  const drafts = [...types].map(([type, samples]) => toDraft(type, samples, paths.get(type), warn))
  const resources = completeResources(drafts, options, warn, excluded)
  if (resources.length === 0)
    fail(
      'invalid-document',
      ['no response holds a resource to infer a schema from', ...list().slice(0, 5)].join('\n'),
    )
  warn('samples', BLIND_SPOTS)
  return { ...options, resources, warnings: list() }
}
