import type { Field, ResourceType, ResourceTypes } from './resource-type.js'

/** The types that a relationship leads to, or that a name stands for. */
export function typesNamed(types: ResourceTypes, names: readonly string[]): ResourceType[] {
  return [...new Set(names)].flatMap((name) => types.get(name) ?? [])
}

/** One step of a dotted path. */
export interface PathStep {
  text: string
  /** The types that the step was looked up in. There are none past an attribute or an unknown step. */
  owners: ResourceType[]
  /** What it names in them: several fields where a relationship is polymorphic. */
  fields: Field[]
}

export function walkPath(
  types: ResourceTypes,
  from: ResourceType[],
  path: string,
  by: 'byKey' | 'byName',
): PathStep[] {
  let next = from
  return path.split('.').map((text) => {
    const owners = next
    const fields = owners.flatMap((owner) => owner[by].get(text) ?? [])
    next = typesNamed(
      types,
      fields.flatMap((field) => (field.kind === 'attribute' ? [] : field.targets)),
    )
    return { text, owners, fields }
  })
}

/** Says that a step is not a field, or not a relationship, and what would be. */
export function describeUnknown(
  { text, owners }: PathStep,
  wanted: 'field' | 'relationship',
  label: 'key' | 'name',
): string {
  const choices = owners
    .flatMap((owner): readonly Field[] =>
      wanted === 'field' ? [...owner.byKey.values()] : owner.relationships,
    )
    .filter((field) => field.kind !== 'attribute' || !field.writeOnly)
  const known = [...new Set(choices.map((field) => field[label]))].join(', ') || 'none'
  return `${JSON.stringify(text)} is not a ${wanted} of ${owners.map((owner) => owner.name).join(' or ')}, which has ${known}`
}

/** The type to look a name up in or, where that is not known, every type. */
export function ownersOf(types: ResourceTypes, type: string | undefined): ResourceType[] {
  return type === undefined ? [...types.values()] : typesNamed(types, [type])
}

/** The one name that all of these fields agree on. */
export function agreed(fields: readonly Field[], label: 'key' | 'name'): string | undefined {
  return fields.every((field) => field[label] === fields[0]?.[label]) ? fields[0]?.[label] : undefined
}
