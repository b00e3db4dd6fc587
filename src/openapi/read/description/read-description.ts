import { fail } from '../../../spec/json-api-error.js'
import {
  type Api,
  type AttributeDraft,
  createWarnings,
  type NamedInput,
  type ReadOptions,
  type ResourceDraft,
} from '../api.js'
import { completeResources } from '../complete-api.js'
import { fits } from '../fits.js'
import { readSamples } from '../samples/read-samples.js'
import type { Shape } from '../shape.js'
import { findExamples } from './examples.js'
import { type FieldUse, findFieldUses } from './field-uses.js'
import { findPaths, withTrailingSlash } from './paths.js'
import { findSubRoutes, toRelationships } from './relationships.js'
import { findSightings, hasFields, isRelationshipRoute, type Sighting } from './sightings.js'
import { MARKER, objectAt, openSource } from './source.js'
import { nameTypes } from './type-names.js'
import { shapeOf } from './value-shapes.js'
import { docOf, propertiesOf, valuesOf } from './view.js'
import { createWiden } from './widen.js'

type Widen = ReturnType<typeof createWiden>

/** One validator serves reads and creates, so it can demand only what both do. */
function isRequired({ readOnly, writeOnly, isAlwaysSent, isNeeded, marker, views }: FieldUse): boolean {
  if (readOnly) return marker.required === true || isAlwaysSent
  if (writeOnly || views[0]?.source.isOwn) return isNeeded ?? isAlwaysSent
  return isAlwaysSent && isNeeded !== false
}

function toAttribute(use: FieldUse, widen: Widen): AttributeDraft {
  const { name, doc, place, readOnly, writeOnly, marker, views } = use
  const shapes = views.map((view) => shapeOf(view, name))
  // A shape that says nothing, as a request's often does, need not undo what the others say.
  const telling = shapes.filter(({ form }, index) => form.kind !== 'unknown' || index === 0)
  const shape = telling.reduce((left, right) => widen(left, right))
  // Where a response leaves an attribute out by design, a default would invent its value.
  const fallback =
    use.isAlwaysListed || writeOnly ? views.flatMap((view) => valuesOf(view, 'default'))[0] : undefined
  const isUsable = fallback === undefined || fits(shape, fallback)
  if (!isUsable && fallback !== null)
    views[0]?.source.warn(views[0].parts[0], 'its default does not fit it, and is left out')
  const key = typeof marker.key === 'string' ? marker.key : undefined
  const optional = !isRequired(use)
  return {
    name,
    key,
    doc,
    place,
    shape,
    readOnly,
    writeOnly,
    optional,
    fallback: optional && isUsable ? fallback : undefined,
  }
}

/** A POST to an action, such as /articles/{id}/publish, takes some fields and creates nothing. */
function withTrueCreates(sightings: Sighting[], path: string | undefined): Sighting[] {
  const isCreate = ({ route }: Sighting): boolean => route?.path === `/${path}`
  if (!sightings.some((sighting) => sighting.role === 'create' && isCreate(sighting))) return sightings
  return sightings.map((one) => (one.role === 'create' && !isCreate(one) ? { ...one, role: 'update' } : one))
}

/** Other descriptions say too little of `meta` that is true for a read to depend on it. */
function metaOf({ view }: Sighting): Shape | undefined {
  const meta = view.source.isOwn ? propertiesOf(view).get('meta') : undefined
  return meta && propertiesOf(meta).size > 0 ? shapeOf(meta, 'meta') : undefined
}

function groupByType(sightings: Sighting[]): Map<string, Sighting[]> {
  const groups = new Map<string, Sighting[]>()
  for (const sighting of sightings) {
    for (const type of sighting.types) if (!groups.get(type)?.push(sighting)) groups.set(type, [sighting])
  }
  return groups
}

/**
 * Reads the resource types of OpenAPI 3.0 or 3.1 descriptions, merged if there are several.
 * Throws a `JsonApiError` for any other input, and for a description with no JSON:API resource.
 */
export function readDescriptions(inputs: readonly NamedInput[], given: ReadOptions = {}): Api {
  const { warn, list } = createWarnings()
  const sources = inputs.map((input) => openSource(input, warn))
  const sightings = sources.flatMap(findSightings)
  nameTypes(sightings, sources)
  const paths = findPaths(sightings, warn)
  const subRoutes = findSubRoutes(sightings, paths)
  const widen = createWiden()

  const drafts = [...groupByType(sightings)].map(([type, all]): ResourceDraft => {
    const shapes = withTrueCreates(
      all.filter(({ route }) => !isRelationshipRoute(route)),
      paths.get(type),
    )
    const main =
      shapes.find(({ role, view }) => role === 'response' && hasFields(view)) ?? (all[0] as Sighting)
    const { source, chain } = main.view
    const place = source.placeOf(chain.at(-1))
    const attributes = findFieldUses(shapes, 'attributes').map((use) => toAttribute(use, widen))
    const relationships = toRelationships(type, findFieldUses(shapes, 'relationships'), subRoutes, warn)
    if (attributes.length + relationships.length === 0)
      warn(place, `the description gives ${type} no fields; resourceOf(model) has any that are sent`)
    const doc = docOf({ ...main.view, parts: chain.toReversed() })
    return {
      type,
      path: withTrailingSlash(paths.get(type), source),
      doc,
      meta: metaOf(main),
      attributes,
      relationships,
      place,
    }
  })

  const marked = objectAt(sources[0]?.root, MARKER).keyCase
  const options = {
    ...given,
    keyCase: given.keyCase ?? (['kebab', 'snake'] as const).find((one) => one === marked),
  }
  const resources = completeResources(drafts, options, warn)
  const examples = resources.length === 0 ? sources.flatMap(findExamples) : []
  if (examples.length > 0) {
    warn(
      inputs.map(({ name }) => name).join(', '),
      'no schema describes a resource, so the types are inferred from its examples',
    )
    const inferred = readSamples(examples, options)
    return { ...inferred, warnings: [...list(), ...inferred.warnings] }
  }
  if (resources.length === 0) {
    const fault =
      'no schema describes a JSON:API resource, an object with a type and attributes or relationships'
    fail(
      'invalid-document',
      [`${inputs.map(({ name }) => name).join(', ')}: ${fault}`, ...list().slice(0, 5)].join('\n'),
    )
  }
  return { ...options, resources, warnings: list() }
}
