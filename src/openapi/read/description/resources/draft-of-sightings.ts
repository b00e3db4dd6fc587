// Merges the response, create and update shapes of one type.
import type { AttributeDraft, ResourceDraft, Warn } from '../../api.js'
import { fits } from '../../values/fits.js'
import type { Shape } from '../../values/shape.js'
import type { Widen } from '../../values/widen.js'
import { shapeOf } from '../json-schema/value-shapes.js'
import { docOf, propertiesOf, valuesOf } from '../json-schema/view.js'
import { isRelationshipRoute } from '../operations.js'
import { type FieldUse, findFieldUses } from './field-uses.js'
import { type SubRoutes, toRelationships } from './relationships.js'
import { attributeNamesOf, hasFields, type Sighting } from './sightings.js'

/** What the drafts of all types share. */
export interface Drafting {
  paths: ReadonlyMap<string, string>
  subRoutes: SubRoutes
  widen: Widen
  warn: Warn
}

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

/** Some servers send whole resources at a relationship's URL. */
function showsFields(sighting: Sighting): boolean {
  return !isRelationshipRoute(sighting.route) || attributeNamesOf(sighting).length > 0
}

export function draftOfSightings(type: string, all: Sighting[], drafting: Drafting): ResourceDraft {
  const { paths, subRoutes, widen, warn } = drafting
  const shapes = withTrueCreates(all.filter(showsFields), paths.get(type))
  const main = shapes.find(({ role, view }) => role === 'response' && hasFields(view)) ?? (all[0] as Sighting)
  const { source, chain } = main.view
  return {
    type,
    doc: docOf({ ...main.view, parts: chain.toReversed() }),
    meta: metaOf(main),
    attributes: findFieldUses(shapes, 'attributes').map((use) => toAttribute(use, widen)),
    relationships: toRelationships(type, findFieldUses(shapes, 'relationships'), subRoutes, warn),
    place: source.placeOf(chain.at(-1)),
  }
}
