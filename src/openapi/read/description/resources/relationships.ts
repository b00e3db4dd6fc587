// Finds the targets and the cardinality of a type's relationships.
import type { RelationshipDraft, Warn } from '../../api.js'
import { camelCase, isPlural, stemOf, subjectOf } from '../../words.js'
import { alternativesOf, mayBeNull } from '../json-schema/choices.js'
import {
  isList,
  isNullable,
  itemsOf,
  namesOf,
  propertiesOf,
  requiredOf,
  type View,
} from '../json-schema/view.js'
import { isRelationshipRoute } from '../operations.js'
import type { FieldUse } from './field-uses.js'
import { isAtHome } from './paths.js'
import type { Sighting } from './sightings.js'
import { hintOf, statedTypesOf } from './stated-types.js'

/** What one shape says of a relationship's content. */
interface Linkage {
  many: boolean
  identifiers: View[]
}

/** The data of the routes below an item, by its type and then by the route's last segment. */
export type SubRoutes = ReadonlyMap<string, ReadonlyMap<string, Sighting[]>>

const MISSING_POLICIES = ['error', 'identifier', 'null', 'skip'] as const
const LINKAGES = ['optional', 'always'] as const

export function findSubRoutes(sightings: Sighting[], paths: ReadonlyMap<string, string>): SubRoutes {
  const owners = new Map<string, string>()
  for (const sighting of sightings.filter(isAtHome)) {
    const [type, other] = sighting.types
    if (type && !other && sighting.route?.path.endsWith('/{}')) owners.set(sighting.route.path, type)
  }
  for (const [type, path] of paths) owners.set(`/${path}/{}`, type)
  const routes = new Map<string, Map<string, Sighting[]>>()
  for (const sighting of sightings.filter(({ isPrimary }) => isPrimary)) {
    const [, item = '', name = ''] =
      /^(.*\/\{\})\/(?:relationships\/)?([^/{]+)$/.exec(sighting.route?.path ?? '') ?? []
    const owner = owners.get(item)
    if (!owner || !(sighting.route?.method === 'get' || isRelationshipRoute(sighting.route))) continue
    const byName = routes.get(owner) ?? new Map<string, Sighting[]>()
    routes.set(owner, byName.set(name, [...(byName.get(name) ?? []), sighting]))
  }
  return routes
}

/** The schemas of a relationship's `data`. Some descriptions leave that level out. */
function dataOf(relationship: View): View[] {
  return alternativesOf(relationship).flatMap((view) => {
    const isLinkage = isList(view) || (propertiesOf(view).has('type') && propertiesOf(view).has('id'))
    return propertiesOf(view).get('data') ?? (isLinkage ? view : [])
  })
}

function linkagesOf(data: View): Linkage[] {
  return alternativesOf(data).flatMap((view): Linkage[] => {
    if (!isList(view)) return propertiesOf(view).size > 0 ? [{ many: false, identifiers: [view] }] : []
    const items = alternativesOf(itemsOf(view))
    const wrapped = items.flatMap((item) => propertiesOf(item).get('data') ?? []).flatMap(alternativesOf)
    return [{ many: true, identifiers: wrapped.length > 0 ? wrapped : items }]
  })
}

/** An example counts if it stands in this relationship, or in a shared schema that is named after it. */
function hintedTypesOf(identifier: View, { name, place }: FieldUse): string[] {
  const hint = hintOf(identifier)
  if (!hint) return []
  const at = identifier.source.placeOf(hint.from)
  const labels = [name, ...namesOf(identifier), /\/schemas\/([^/]+)/.exec(at)?.[1] ?? '']
  const isOwn = at.startsWith(`${place}/`) || at.includes(`/properties/${name}/`)
  const isNamesake = labels.some((label) => stemOf(subjectOf(label)).includes(stemOf(hint.type)))
  return isOwn || isNamesake || hint.from.default === hint.type ? [hint.type] : []
}

/** The different answers to whether it is a list. A generic schema that allows both gives none. */
function cardinalitiesOf(data: View[], routes: Sighting[]): boolean[] {
  const own = data
    .map((one) => new Set(linkagesOf(one).map(({ many }) => many)))
    .filter(({ size }) => size === 1)
  // A related route may list its one resource, so it only counts where nothing else tells.
  const telling = routes.filter(
    ({ route, role }) => own.length === 0 || (isRelationshipRoute(route) && role === 'response'),
  )
  return [...new Set([...own.map((answers) => answers.has(true)), ...telling.map(({ many }) => many)])]
}

/** Authors forget `nullable`. Where they let a response do without the linkage, the relationship is empty at times. */
function isOptionalInResponses({ views, isNeeded, isPassedOver }: FieldUse): boolean {
  if (isNeeded || views[0]?.source.isOwn) return false
  return (
    isPassedOver || views.some((view) => propertiesOf(view).has('links') && !requiredOf(view).has('data'))
  )
}

function fromUse(type: string, use: FieldUse, routes: Sighting[], warn: Warn): RelationshipDraft {
  const { name, doc, place, marker, views } = use
  const data = views.flatMap(dataOf)
  const linkages = data.flatMap(linkagesOf)
  const identifiers = linkages.flatMap((linkage) => linkage.identifiers)
  const routed = routes.flatMap(({ types }) => types)
  const evidence = [
    identifiers.flatMap(statedTypesOf),
    routed,
    identifiers.flatMap((one) => hintedTypesOf(one, use)),
  ]
  const said = cardinalitiesOf(data, routes)
  // Elide describes every linkage as a list, and only its routes tell the truth.
  const many = said.length > 1 ? isPlural(name) : said[0]
  if (said.length > 1)
    warn(
      place,
      `${type}.${name} is described as both to-one and to-many; its name makes it ${many ? 'to-many' : 'to-one'}`,
    )
  const isSetByRoute = routes.some(({ role }) => role !== 'response')
  const readOnly = use.readOnly && !(isSetByRoute && !views[0]?.source.isOwn)
  return {
    name,
    doc,
    place,
    key: typeof marker.key === 'string' ? marker.key : undefined,
    many,
    targets: [...new Set(evidence.find((types) => types.length > 0))],
    clues: [...identifiers, ...views].flatMap(namesOf),
    readOnly,
    // A create must give a to-one that is not nullable, so one that it may leave out has to be.
    nullable:
      views.some(isNullable) ||
      data.some(mayBeNull) ||
      routes.some(({ nullable }) => nullable) ||
      linkages.length === 0 ||
      isOptionalInResponses(use) ||
      (use.isNeeded === false && !readOnly),
    inverse: typeof marker.inverse === 'string' && marker.inverse ? marker.inverse : undefined,
    missing: MISSING_POLICIES.find((policy) => policy === marker.missing),
    linkage: LINKAGES.find((linkage) => linkage === marker.linkage),
  }
}

function fromRoutes(name: string, routes: Sighting[]): RelationshipDraft[] {
  const first = routes.find(({ route }) => isRelationshipRoute(route))
  if (!first) return []
  const place = first.view.source.placeOf(first.view.parts[0])
  const targets = [...new Set(routes.flatMap(({ types }) => types))]
  const readOnly = routes.every(({ role }) => role === 'response')
  return [{ name, place, many: first.many, targets, clues: first.names, readOnly, nullable: true }]
}

/** The relationships that a type's shapes list, and those that only its routes show. */
export function toRelationships(
  type: string,
  uses: FieldUse[],
  subRoutes: SubRoutes,
  warn: Warn,
): RelationshipDraft[] {
  const routes = subRoutes.get(type) ?? new Map<string, Sighting[]>()
  const unclaimed = new Map(routes)
  const listed = uses.map((use) => {
    // Routes are often kebab-case where fields are not.
    const segment = routes.has(use.name)
      ? use.name
      : [...routes.keys()].find((one) => camelCase(one) === camelCase(use.name))
    unclaimed.delete(segment ?? '')
    return fromUse(type, use, routes.get(segment ?? '') ?? [], warn)
  })
  return [...listed, ...[...unclaimed].flatMap(([name, sightings]) => fromRoutes(name, sightings))]
}
