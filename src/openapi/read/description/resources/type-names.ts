// Works out which resource type each sighting is.
import { isObject, type JsonObject } from '../../../../spec/json.js'
import { stemOf, subjectOf } from '../../words.js'
import { propertiesOf, valuesOf } from '../json-schema/view.js'
import { isRelationshipRoute, operationsOf } from '../operations.js'
import { objectAt, type Source } from '../source.js'
import { attributeNamesOf, hasFields, type Sighting } from './sightings.js'
import { hintOf, isTypeName, statedTypesOf } from './stated-types.js'

const SPREADING_ROUNDS = 3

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

/** What a sighting has in common with others of its type: its schema and its collection. */
function tiesOf(sighting: Sighting): unknown[] {
  // A schema with no attributes of its own may be the generic one of the whole API.
  const schema = attributeNamesOf(sighting).length > 0 ? sighting.view.chain.at(-1) : undefined
  return [schema, collectionOf(sighting)].filter(Boolean)
}

/** Passes a type on along ties. It may have to go from a schema to a collection, and on to another schema. */
function spread(sightings: Sighting[]): void {
  const known = new Map<unknown, string[]>()
  for (let round = 0; round < SPREADING_ROUNDS; round++) {
    for (const sighting of sightings) {
      const ties = tiesOf(sighting)
      if (sighting.types.length === 0) sighting.types = ties.map((tie) => known.get(tie)).find(Boolean) ?? []
      if (sighting.types.length !== 1) continue
      for (const tie of ties) if (!known.has(tie)) known.set(tie, sighting.types)
    }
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

function applyStatedTypes(sightings: Sighting[]): void {
  for (const sighting of sightings) {
    const { view } = sighting
    const stated = statedTypesOf(view)
    // One enum of all the API's types is often shared by every resource.
    const isShared = stated.length > 1 && hasFields(view) && valuesOf(view, 'discriminator').length === 0
    const match = isShared ? matchOf(sighting, stated) : undefined
    sighting.types = match ? [match] : stated
  }
}

function isGeneric(sighting: Sighting): boolean {
  if (isRelationshipRoute(sighting.route)) return true
  return attributeNamesOf(sighting).length === 0 && !(sighting.isPrimary && hasFields(sighting.view))
}

/** A short path names a type better than a long one, and any path better than none. */
function depthOf(sighting: Sighting): number {
  return collectionOf(sighting)?.split('/').length ?? Number.MAX_SAFE_INTEGER
}

/** `vocabulary` has the types that are known, and takes in each guess. */
function applyGuesses(sightings: Sighting[], vocabulary: Set<string>): void {
  const open = sightings.filter((sighting) => sighting.types.length === 0 && !isGeneric(sighting))
  const guessed = new Map<unknown, string>()
  for (const sighting of open.sort((left, right) => depthOf(left) - depthOf(right))) {
    const { source, chain } = sighting.view
    const schema = chain.at(-1)
    const earlier = attributeNamesOf(sighting).length > 0 ? guessed.get(schema) : undefined
    const type = earlier ?? guessOf(sighting, vocabulary)
    if (type === undefined) {
      source.warn(schema, 'nothing tells the type of this resource object, so it is left out')
      continue
    }
    if (!vocabulary.has(type))
      source.warn(schema, `the description does not state this type; ${type} is a guess`)
    sighting.types = [type]
    sighting.isGuess = true
    vocabulary.add(type)
    guessed.set(schema, type)
  }
}

/** Gives each sighting its types, from the firmest evidence that there is. Generic ones stay without. */
export function nameTypes(sightings: Sighting[], sources: Source[]): void {
  applyStatedTypes(sightings)
  applyHints(sightings)
  spread(sightings)
  const named = sightings.flatMap(({ types }) => types)
  applyGuesses(sightings, new Set([...sources.flatMap(fieldsetTypesOf), ...named]))
}
