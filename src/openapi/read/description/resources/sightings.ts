// Finds every place where a description has a resource object or an identifier.
import type { JsonObject } from '../../../../spec/json.js'
import { wordsOf } from '../../words.js'
import { alternativesOf, mayBeNull } from '../json-schema/choices.js'
import { enumOf, isList, itemsOf, namesOf, propertiesOf, type View, viewOf } from '../json-schema/view.js'
import {
  documentsOf,
  isRelationshipRoute,
  type Message,
  type Operation,
  operationsOf,
} from '../operations.js'
import type { Source } from '../source.js'

export type Role = 'response' | 'create' | 'update'

/** One place where a description has a resource object or an identifier. */
export interface Sighting {
  view: View
  role: Role
  /** Absent for a schema that no operation uses. */
  route?: Operation | undefined
  message?: Message | undefined
  isPrimary: boolean
  many: boolean
  nullable: boolean
  /** The names of its schema and of those around it, the innermost first. */
  names: string[]
  /** The example of the body that it is in. */
  example?: unknown
  /** Filled in by `nameTypes`. */
  types: string[]
  /** Whether only a name or a path suggests its type. */
  isGuess?: boolean
}

type Context = Omit<Sighting, 'view' | 'types'>

/** Where a search stands: at what is known to be data, or at what may be a document. */
type Level = 'data' | 'document'

const MEMBERS = ['type', 'id', 'lid', 'attributes', 'relationships', 'links', 'meta']
/** How far lists and documents may wrap each other before a resource appears. */
const MAX_WRAPPERS = 4

export function hasFields(view: View): boolean {
  return propertiesOf(view).has('attributes') || propertiesOf(view).has('relationships')
}

export function attributeNamesOf({ view }: Sighting): string[] {
  const attributes = propertiesOf(view).get('attributes')
  return attributes ? alternativesOf(attributes).flatMap((one) => [...propertiesOf(one).keys()]) : []
}

function strangersOf(view: View): string[] {
  return [...propertiesOf(view).keys()].filter((name) => !MEMBERS.includes(name) && !/^@|:/.test(name))
}

function isResource(view: View, level: Level): boolean {
  const isData = level === 'data'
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
  return search(included, { ...context, isPrimary: false, names: [] }, 'data', depth)
}

function search(start: View, outer: Context, level: Level, depth = 0): Sighting[] {
  if (depth > MAX_WRAPPERS) return []
  const nullable = outer.nullable || (level === 'data' && mayBeNull(start))
  return alternativesOf(start).flatMap((view): Sighting[] => {
    const context = {
      ...outer,
      nullable,
      names: [...new Set([...namesOf(view), ...namesOf(start), ...outer.names])],
    }
    if (isList(view)) return search(itemsOf(view), { ...context, many: true }, level, depth + 1)
    if (isResource(view, level)) return [{ ...context, view, types: [] }]
    const data = propertiesOf(view).get('data')
    const included = propertiesOf(view).get('included')
    return [
      ...(data ? search(data, context, 'data', depth + 1) : []),
      ...(included ? searchIncluded(included, context, depth + 1) : []),
    ]
  })
}

function searchMessage(message: Message, role: Role, route: Operation): Sighting[] {
  return documentsOf(message).flatMap(({ view, examples: [example] }) => {
    if (!view) return []
    const context = { role, route, message, isPrimary: true, many: false, nullable: false, names: [] }
    const found = search(view, context, 'document')
    // Of several alternatives, nothing says which one the example shows.
    const [only, other] = found.filter(({ isPrimary }) => isPrimary)
    if (only && !other) only.example = example
    return found
  })
}

function searchOperation(operation: Operation): Sighting[] {
  return [
    ...operation.responses.flatMap((response) => searchMessage(response, 'response', operation)),
    ...searchMessage(operation.request, operation.method === 'post' ? 'create' : 'update', operation),
  ]
}

/** With no operation to tell, only its name says which way a schema travels. */
function roleOf(name: string): Role {
  const words = wordsOf(name)
  if (words.includes('response')) return 'response'
  if (words.slice(1).includes('create') || /^(create|new)$/.test(words[0] ?? '')) return 'create'
  return words.slice(1).some((word) => /^(update|patch)$/.test(word)) ? 'update' : 'response'
}

function searchUnused(source: Source, name: string, schema: unknown, seen: ReadonlySet<unknown>): Sighting[] {
  const context = { role: roleOf(name), isPrimary: false, many: false, nullable: false, names: [] }
  const view = viewOf(source, [schema])
  const type = propertiesOf(view).get('type')
  // Many plain values have a type and an id too.
  const isIdentifier =
    !!type && enumOf(type)?.length === 1 && propertiesOf(view).has('id') && strangersOf(view).length === 0
  return search(view, context, isIdentifier ? 'data' : 'document').filter((found) => {
    const subject = found.view.chain.at(-1) as JsonObject
    // A schema with a name of its own has its own turn, and the role that this name gives it.
    const isOwnTurn = source.nameOf(subject) === undefined || view.chain.includes(subject)
    return !seen.has(subject) && isOwnTurn
  })
}

/** Every resource object of the operations, and then of the schemas that no operation uses. */
export function findSightings(source: Source): Sighting[] {
  const used = operationsOf(source).flatMap(searchOperation)
  const seen = new Set<unknown>(used.flatMap(({ view }) => view.parts))
  const unused = Object.entries(source.components)
    .filter(([, schema]) => !seen.has(schema))
    .flatMap(([name, schema]) => searchUnused(source, name, schema, seen))
  for (const { view } of used) {
    const strangers = strangersOf(view).join(', ')
    if (strangers)
      source.warn(view.chain.at(-1), `a resource object has no place for ${strangers}, which is left out`)
  }
  return [...used, ...unused]
}
