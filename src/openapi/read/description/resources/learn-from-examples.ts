// Brings what the schemas say of each type into line with the description's own examples.

import { getOwn, isObject } from '../../../../spec/json.js'
import type { AttributeDraft, RelationshipDraft, ResourceDraft, Warn } from '../../api.js'
import { groupBy } from '../../group-by.js'
import { draftOfSamples } from '../../samples/draft-of-samples.js'
import type { Sample } from '../../samples/sample-resources.js'
import { admit } from '../../values/admit.js'
import { objectAt } from '../source.js'
import { type Example, resourcesOf } from './examples.js'

const ignore: Warn = () => undefined

function fitAttribute(field: AttributeDraft, samples: Sample[], warn: Warn): AttributeDraft {
  let fitted = field
  for (const { type, resource, place } of samples) {
    const value = getOwn(objectAt(resource, 'attributes'), field.name)
    const label = `${type}.${field.name}`
    if (value === undefined) {
      if (fitted.optional || fitted.writeOnly) continue
      warn(place, `this example lacks the required ${label}, which is therefore optional`)
      fitted = { ...fitted, optional: true }
      continue
    }
    const shape = admit(fitted.shape, value)
    if (shape !== fitted.shape) warn(place, `the schema of ${label} refuses this example, so it is widened`)
    fitted = { ...fitted, shape, writeOnly: false, optional: fitted.optional || fitted.writeOnly }
  }
  return fitted
}

function isEmptyIn({ resource }: Sample, name: string): boolean {
  const relationship = getOwn(objectAt(resource, 'relationships'), name)
  if (!isObject(relationship) || relationship.data === undefined) return false
  return ![relationship.data].flat().some((identifier) => isObject(identifier) && identifier.id != null)
}

function fitRelationship(
  field: RelationshipDraft,
  seen: RelationshipDraft | undefined,
  samples: Sample[],
  warn: Warn,
): RelationshipDraft {
  if (!seen) return field
  const nullable = field.nullable || samples.some((sample) => isEmptyIn(sample, field.name))
  // Empty linkage reads as either cardinality, so only a resource in it can contradict the schema.
  const many = seen.targets.length > 0 ? seen.many : (field.many ?? seen.many)
  const strangers = seen.targets.filter((type) => !field.targets.includes(type))
  const isContradicted = (field.many ?? many) !== many || (field.targets.length > 0 && strangers.length > 0)
  if (isContradicted)
    warn(seen.place, `this example contradicts the schema of ${field.name}, which is fitted to it`)
  return {
    ...field,
    many,
    nullable: nullable || field.many !== many,
    targets: [...field.targets, ...strangers],
  }
}

function lacking<Field extends { name: string }>(seen: Field[], known: Field[]): Field[] {
  const names = new Set(known.map(({ name }) => name))
  return seen.filter(({ name }) => !names.has(name))
}

/** Examples are few, so a field that only they have may be absent or empty in other responses. */
function withFieldsOf(draft: ResourceDraft, samples: Sample[], warn: Warn): ResourceDraft {
  const seen = draftOfSamples(draft.type, samples, ignore)
  const attributes = lacking(seen.attributes, draft.attributes)
  const relationships = lacking(seen.relationships, draft.relationships)
  const names = [...attributes, ...relationships].map(({ name }) => name)
  if (names.length > 0)
    warn(draft.place, `only examples show these fields of ${draft.type}: ${names.join(', ')}`)
  return {
    ...draft,
    attributes: [
      ...draft.attributes,
      ...attributes.map((field) => ({ ...field, shape: admit(field.shape, null), optional: true })),
    ],
    relationships: [...draft.relationships, ...relationships.map((field) => ({ ...field, nullable: true }))],
  }
}

function fitDraft(draft: ResourceDraft, samples: Sample[], warn: Warn): ResourceDraft {
  const seen = draftOfSamples(draft.type, samples, ignore).relationships
  const seenAs = (name: string): RelationshipDraft | undefined => seen.find((field) => field.name === name)
  return {
    ...draft,
    attributes: draft.attributes.map((field) => fitAttribute(field, samples, warn)),
    relationships: draft.relationships.map((field) =>
      fitRelationship(field, seenAs(field.name), samples, warn),
    ),
  }
}

/** Drafts that read every example of a response, with the types and fields that only examples have. */
export function learnFromExamples(drafts: ResourceDraft[], examples: Example[], warn: Warn): ResourceDraft[] {
  const byType = (some: Example[]): Map<string, Sample[]> =>
    groupBy(some.flatMap(resourcesOf), ({ type }) => [type])
  const sent = byType(examples.filter(({ message }) => message.status !== undefined))
  const all = byType(examples)
  const described = drafts.map((draft) => {
    const fitted = fitDraft(draft, sent.get(draft.type) ?? [], warn)
    return withFieldsOf(fitted, all.get(draft.type) ?? [], warn)
  })
  const known = new Set(drafts.map(({ type }) => type))
  const others = [...all].filter(([type]) => !known.has(type))
  return [...described, ...others.map(([type, samples]) => draftOfSamples(type, samples, warn))]
}
