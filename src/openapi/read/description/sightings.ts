import { isObject, type JsonObject } from '../../../spec/json.js'
import { MEDIA_TYPE } from '../../../spec/media-type.js'
import { wordsOf } from '../words.js'
import { alternativesOf, mayBeNull } from './choices.js'
import { objectAt, type Source } from './source.js'
import { enumOf, isList, itemsOf, namesOf, propertiesOf, type View, viewOf } from './view.js'

export type Role = 'response' | 'create' | 'update'

/** An operation, with each parameter of its path written `{}`. */
export interface Route {
  method: string
  path: string
}

/** One place where a description has a resource object or an identifier. */
export interface Sighting {
  view: View
  role: Role
  /** Absent for a schema that no operation uses. */
  route?: Route | undefined
  isPrimary: boolean
  many: boolean
  nullable: boolean
  /** The names of its schema and of those around it, the innermost first. */
  names: string[]
  /** The example of the body that it is in. */
  example?: unknown
  /** Filled in by `nameTypes`. */
  types: string[]
}

type Context = Omit<Sighting, 'view' | 'types'>

const METHODS = ['get', 'post', 'patch', 'put', 'delete']
const MEMBERS = ['type', 'id', 'lid', 'attributes', 'relationships', 'links', 'meta']
/** How far lists and documents may wrap each other before a resource appears. */
const MAX_WRAPPERS = 4

export function hasFields(view: View): boolean {
  return propertiesOf(view).has('attributes') || propertiesOf(view).has('relationships')
}

export function isRelationshipRoute(route: Route | undefined): boolean {
  return /\/\{\}\/relationships\/[^/]+$/.test(route?.path ?? '')
}

function strangersOf(view: View): string[] {
  return [...propertiesOf(view).keys()].filter((name) => !MEMBERS.includes(name) && !/^@|:/.test(name))
}

function isResource(view: View, isData: boolean): boolean {
  const properties = propertiesOf(view)
  const type = properties.get('type')
  const isPure = strangersOf(view).length === 0
  const fields = properties.get('attributes') ?? properties.get('relationships')
  if (fields && !isList(fields))
    return isData ? isPure || !!type : !!type && (isPure || enumOf(type)?.length === 1)
  return isData && !!type && (isPure || (properties.has('id') && enumOf(type)?.length === 1))
}

/** Every route of a description may name the same union of all its types, which is worth one search. */
const searchedIncludes = new WeakMap<Source, Set<string>>()

function searchIncluded(included: View, context: Context, depth: number): Sighting[] {
  const { source } = included
  const subject = (isList(included) ? itemsOf(included) : included).chain.at(-1)
  const key = `${subject && source.idOf(subject)} ${context.role} ${isRelationshipRoute(context.route)}`
  const searched = searchedIncludes.get(source) ?? new Set()
  if (subject && searched.has(key)) return []
  searchedIncludes.set(source, searched.add(key))
  return search(included, { ...context, isPrimary: false, names: [] }, true, depth)
}

function search(start: View, outer: Context, isData: boolean, depth = 0): Sighting[] {
  if (depth > MAX_WRAPPERS) return []
  const nullable = outer.nullable || (isData && mayBeNull(start))
  return alternativesOf(start).flatMap((view): Sighting[] => {
    const context = {
      ...outer,
      nullable,
      names: [...new Set([...namesOf(view), ...namesOf(start), ...outer.names])],
    }
    if (isList(view)) return search(itemsOf(view), { ...context, many: true }, isData, depth + 1)
    if (isResource(view, isData)) return [{ ...context, view, types: [] }]
    const data = propertiesOf(view).get('data')
    const included = propertiesOf(view).get('included')
    return [
      ...(data ? search(data, context, true, depth + 1) : []),
      ...(included ? searchIncluded(included, context, depth + 1) : []),
    ]
  })
}

function searchBody(source: Source, body: JsonObject, role: Role, route: Route): Sighting[] {
  const content = Object.entries(objectAt(body, 'content'))
  const proper = content.filter(([type]) => type.startsWith(MEDIA_TYPE))
  const bodies = proper.length > 0 ? proper : content.filter(([type]) => /json|\*/.test(type))
  return bodies.flatMap(([, media]) => {
    if (!isObject(media) || !isObject(media.schema)) return []
    const view = viewOf(source, [media.schema])
    const example = media.example ?? source.follow(Object.values(objectAt(media, 'examples'))[0]).value
    const context = { role, route, isPrimary: true, many: false, nullable: false, names: [], example }
    const found = search(view, context, false)
    const data = propertiesOf(view).get('data')
    const item = data && isList(data) ? itemsOf(data) : data
    if (found.length === 0 && item && propertiesOf(item).size > 0)
      source.warn(item.chain.at(-1), 'this data is not a JSON:API resource object, and is left out')
    return found
  })
}

function searchOperation(source: Source, operation: JsonObject, route: Route): Sighting[] {
  const responses = Object.entries(objectAt(operation, 'responses')).filter(([code]) =>
    /^(2|default)/.test(code),
  )
  return [
    ...responses.flatMap(([, response]) => searchBody(source, source.follow(response), 'response', route)),
    ...searchBody(
      source,
      source.follow(operation.requestBody),
      route.method === 'post' ? 'create' : 'update',
      route,
    ),
  ]
}

/** With no operation to tell, only its name says which way a schema travels. */
function roleOf(name: string): Role {
  const words = wordsOf(name)
  if (words.includes('response')) return 'response'
  if (words.slice(1).includes('create') || /^(create|new)$/.test(words[0] ?? '')) return 'create'
  return words.slice(1).some((word) => /^(update|patch)$/.test(word)) ? 'update' : 'response'
}

/** Every resource object of the operations, and then of the schemas that no operation uses. */
export function findSightings(source: Source): Sighting[] {
  const used = Object.entries(objectAt(source.root, 'paths')).flatMap(([template, item]) => {
    const path = `/${template
      .replace(/\{[^}]*\}/g, '{}')
      .split('/')
      .filter(Boolean)
      .join('/')}`
    return METHODS.flatMap((method) =>
      searchOperation(source, objectAt(source.follow(item), method), { method, path }),
    )
  })
  const seen = new Set(used.flatMap(({ view }) => view.parts))
  const unused = Object.entries(source.components).flatMap(([name, schema]) => {
    if (seen.has(schema as JsonObject)) return []
    const context = { role: roleOf(name), isPrimary: false, many: false, nullable: false, names: [] }
    const view = viewOf(source, [schema])
    const type = propertiesOf(view).get('type')
    // Many plain values have a type and an id too.
    const isIdentifier =
      !!type && enumOf(type)?.length === 1 && propertiesOf(view).has('id') && strangersOf(view).length === 0
    return search(view, context, isIdentifier).filter((found) => {
      const subject = found.view.chain.at(-1) as JsonObject
      // A schema with a name of its own has its own turn, and the role that this name gives it.
      const isOwnTurn = source.nameOf(subject) === undefined || view.chain.includes(subject)
      return !seen.has(subject) && isOwnTurn
    })
  })
  for (const { view } of used) {
    const strangers = strangersOf(view)
    if (strangers.length > 0)
      source.warn(
        view.chain.at(-1),
        `a resource object has no place for ${strangers.join(', ')}, which is left out`,
      )
  }
  return [...used, ...unused]
}
