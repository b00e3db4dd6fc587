// Works out which resource type each sighting is.
import { isObject, type JsonObject } from '../../../spec/json.js'
import { isMemberName } from '../../../spec/member-name.js'
import { stemOf, subjectOf } from '../words.js'
import { alternativesOf, tagOf, typeBranchOf } from './choices.js'
import { isRelationshipRoute, operationsOf } from './operations.js'
import { attributeNamesOf, hasFields, type Sighting } from './sightings.js'
import { listOf, objectAt, type Source } from './source.js'
import { cached, enumOf, namesOf, propertiesOf, textOf, type View, valuesOf, viewOf } from './view.js'

/** A type that a description suggests and does not demand, with the schema that suggests it. */
export interface Hint {
  type: string
  from: JsonObject
}

function listedTypesOf(view: View): string[] {
  const member = propertiesOf(view).get('type')
  const listed = (member ? alternativesOf(member) : []).flatMap((alternative) => {
    const spelled = /^\^\(?([\w|-]+)\)?\$$/.exec(textOf(alternative, 'pattern') ?? '')?.[1]?.split('|')
    return (enumOf(alternative) ?? spelled ?? []).filter((value) => typeof value === 'string')
  })
  return [...new Set(listed)]
}

/** Two branches of a discriminator cannot have one type, so such an example is true of its namesake at most. */
function isPasted(hint: Hint, view: View): boolean {
  const names = namesOf(view).map((name) => stemOf(subjectOf(name)))
  if (names.includes(stemOf(hint.type))) return false
  return (typeBranchOf(view)?.siblings ?? []).some((schema) => {
    const sibling = viewOf(view.source, [schema])
    if (view.parts.includes(schema as JsonObject)) return false
    return hintOf(sibling)?.type === hint.type || listedTypesOf(sibling).includes(hint.type)
  })
}

/** The types that a description demands of a resource object or an identifier. */
export const statedTypesOf = cached((view: View): string[] => {
  const listed = listedTypesOf(view)
  const own = tagOf(view)
  const tag = own?.property === 'type' ? own : typeBranchOf(view)?.tag
  if (listed.length === 1 || !tag || (listed.length > 0 && !tag.isMapped)) return listed
  const hint = hintOf(view)
  if (!hint || tag.values.includes(hint.type)) return tag.values
  // Authors leave out the mapping without meaning the schema's name, and their example then knows better.
  if (!tag.isMapped && !isPasted(hint, view)) return []
  const verdict = `its discriminator says ${tag.values.join(' or ')}, which is taken`
  view.source.warn(view.chain.at(-1), `its example has the type ${hint.type}, but ${verdict}`)
  return tag.values
})

export function isTypeName(value: unknown): value is string {
  return typeof value === 'string' && isMemberName(value) && !/ |^(string|type|resource)$/.test(value)
}

export function hintOf(view: View): Hint | undefined {
  for (const from of propertiesOf(view).get('type')?.parts ?? []) {
    const quoted =
      typeof from.description === 'string' ? [...from.description.matchAll(/[`"']([\w-]+)[`"']/g)] : []
    const spoken = quoted.length === 1 ? quoted[0]?.[1] : undefined
    const type = [from.default, from.example, listOf(from.examples)[0], spoken].find(isTypeName)
    if (type) return { type, from }
  }
  for (const from of view.parts) {
    const example = from.example ?? listOf(from.examples)[0]
    if (isObject(example) && isTypeName(example.type)) return { type: example.type, from }
  }
  return undefined
}

function collectionOf({ route, isPrimary }: Sighting): string | undefined {
  return isPrimary ? route?.path.replace(/\/\{\}$/, '') : undefined
}

/** What its schemas and its route call a resource. */
function labelsOf(sighting: Sighting): string[] {
  const segment = collectionOf(sighting)?.split('/').at(-1)
  const names = sighting.names.map((name) => name.replace(/\.jsonapi.*/, ''))
  return [...names, ...names.map(subjectOf), segment ?? ''].filter(stemOf)
}

/** The one of these types that a resource is named after. */
function matchOf(sighting: Sighting, types: Iterable<string>): string | undefined {
  const byStem = new Map([...types].map((type) => [stemOf(type), type]))
  return labelsOf(sighting)
    .map((label) => byStem.get(stemOf(label)))
    .find(Boolean)
}

/** An example on a base schema that many resources share is true of one of them at most. */
function applyHints(sightings: Sighting[]): void {
  const users = new Map<JsonObject | undefined, Set<string>>()
  for (const sighting of sightings) {
    const from = hintOf(sighting.view)?.from
    const fields = propertiesOf(sighting.view).get('attributes')?.chain.at(-1)
    const user = sighting.names[0]
      ? stemOf(subjectOf(sighting.names[0]))
      : sighting.view.source.placeOf(fields)
    users.set(from, (users.get(from) ?? new Set()).add(user))
  }
  for (const sighting of sightings.filter(({ types }) => types.length === 0)) {
    const hint = hintOf(sighting.view)
    const data =
      isObject(sighting.example) && sighting.isPrimary ? [sighting.example.data].flat()[0] : undefined
    if (hint && (users.get(hint.from)?.size === 1 || matchOf(sighting, [hint.type])))
      sighting.types = [hint.type]
    else if (isObject(data) && isTypeName(data.type)) sighting.types = [data.type]
  }
}

/** Passes a type on to the other uses of the same schema, and to the other operations of the same collection. */
function spread(sightings: Sighting[]): void {
  const known = new Map<unknown, string[]>()
  const keysOf = (sighting: Sighting): unknown[] =>
    [
      // A schema with no attributes of its own may be the generic one of the whole API.
      attributeNamesOf(sighting).length > 0 ? sighting.view.chain.at(-1) : undefined,
      collectionOf(sighting),
    ].filter(Boolean)
  for (const sighting of [...sightings, ...sightings, ...sightings]) {
    const keys = keysOf(sighting)
    if (sighting.types.length === 0) sighting.types = keys.map((key) => known.get(key)).find(Boolean) ?? []
    for (const key of sighting.types.length === 1 ? keys : [])
      if (!known.has(key)) known.set(key, sighting.types)
  }
}

/** The types that `fields[TYPE]` parameters name. */
function fieldsetTypesOf(source: Source): string[] {
  const reads = operationsOf(source).filter(({ method }) => method === 'get')
  return reads
    .flatMap(({ parameters }) => parameters)
    .flatMap(({ name, schema }) => {
      if (name === 'fields') return Object.keys(objectAt(schema, 'properties'))
      return /^fields\[([\w-]+)\]$/.exec(`${name}`)?.[1] ?? []
    })
}

function guessOf(sighting: Sighting, vocabulary: Set<string>): string | undefined {
  // API Platform serves the type Book from the schema Book.jsonapi.
  const shortName = sighting.names.map((name) => /^(\w+)(\..+)?\.jsonapi/.exec(name)?.[1]).find(Boolean)
  const segment = collectionOf(sighting)?.split('/').at(-1)
  const isNested = collectionOf(sighting)?.includes('{}')
  const subject = sighting.names.map(subjectOf).find(Boolean)
  const guesses = isNested ? [subject, segment] : [segment, subject]
  return [shortName, matchOf(sighting, vocabulary), ...guesses].find(isTypeName)
}

/** Gives each sighting its types, from the firmest evidence that there is. Generic ones stay without. */
export function nameTypes(sightings: Sighting[], sources: Source[]): void {
  for (const sighting of sightings) {
    const stated = statedTypesOf(sighting.view)
    // One enum of all the API's types is often shared by every resource.
    const isShared =
      stated.length > 1 && hasFields(sighting.view) && valuesOf(sighting.view, 'discriminator').length === 0
    const match = isShared ? matchOf(sighting, stated) : undefined
    sighting.types = match ? [match] : stated
  }
  applyHints(sightings)
  spread(sightings)

  const vocabulary = new Set([
    ...sources.flatMap(fieldsetTypesOf),
    ...sightings.flatMap(({ types }) => types),
  ])
  const isGeneric = (sighting: Sighting): boolean =>
    isRelationshipRoute(sighting.route) ||
    (attributeNamesOf(sighting).length === 0 && !(sighting.isPrimary && hasFields(sighting.view)))
  // A short path names a type better than a long one, and any path better than none.
  const depthOf = (sighting: Sighting): number => collectionOf(sighting)?.split('/').length ?? 99
  const open = sightings.filter((sighting) => sighting.types.length === 0 && !isGeneric(sighting))
  const guessed = new Map<unknown, string>()
  for (const sighting of open.sort((left, right) => depthOf(left) - depthOf(right))) {
    const { source, chain } = sighting.view
    const earlier = attributeNamesOf(sighting).length > 0 ? guessed.get(chain.at(-1)) : undefined
    const type = earlier ?? guessOf(sighting, vocabulary)
    if (type === undefined) {
      source.warn(chain.at(-1), 'nothing tells the type of this resource object, so it is left out')
      continue
    }
    if (!vocabulary.has(type)) {
      source.warn(chain.at(-1), `the description does not state this type; ${type} is a guess`)
    }
    sighting.isGuess = true
    sighting.types = [type]
    vocabulary.add(type)
    guessed.set(chain.at(-1), type)
  }
}
