// In Graphiti, `include=notes&filter[notes.text]=a` narrows the included notes, and leaves the primary data alone.

import type { RelationshipField, ResourceType } from '../../../schema/definition/resource-type.js'
import type { JsonApiDocument, ResourceIdentifier, ResourceObject } from '../../../spec/document.js'
import type { Parameter } from '../../../spec/query-string.js'
import type { QueryScope } from '../../request/query-field.js'
import type { Visit } from '../imitation.js'

/** The filters on one included relationship, as they would be written at the collection of its type. */
interface Narrowing {
  field: RelationshipField
  type: ResourceType
  filters: Parameter[]
}

const RELATED_FILTER = /^filter\[([^.\]]+)(?:\.|\]\[)(.+)$/

/** What a parameter narrows, if it is a filter on a relationship that the request includes. */
export function narrowingOf(
  [name, value]: Parameter,
  all: readonly Parameter[],
  scope: QueryScope,
): Narrowing | undefined {
  const [, relationship, rest] = RELATED_FILTER.exec(name) ?? []
  const paths = all.find(([each]) => each === 'include')?.[1].split(',') ?? []
  if (!paths.some((path) => path.split('.')[0] === relationship)) return undefined
  const field = scope.roots[0]?.relationships.find((each) => each.name === relationship)
  const type = field?.targets.length === 1 ? scope.types.get(`${field.targets[0]}`) : undefined
  return field && type && { field, type, filters: [[`filter[${rest}`, value]] }
}

function resourcesIn({ data }: JsonApiDocument): ResourceObject[] {
  return [data ?? []].flat()
}

function membersOf({ relationships = {} }: ResourceObject, name?: string): ResourceIdentifier[] {
  const chosen = name === undefined ? Object.values(relationships) : [relationships[name]]
  return chosen.flatMap((relationship) => relationship?.data ?? [])
}

/** The ids that meet the filters, or the refusal of a filter. Each request asks for as many as the limits allow. */
async function findMatching(
  visit: Visit,
  { type, filters }: Narrowing,
  ids: string[],
): Promise<Set<string> | Response> {
  const { maxPageSize, maxFilterSize } = visit.scope.limits
  const size = Math.min(maxPageSize, Math.ceil(maxFilterSize / 2))
  const matching = new Set<string>()
  for (let start = 0; start < ids.length; start += size) {
    const among = ids.slice(start, start + size).map((id) => ['filter[id][eql][]', id])
    const query = new URLSearchParams([...filters, ...among, ['page[size]', `${size}`]])
    const response = await visit.ask('GET', `${type.path}?${query}`)
    if (!response.ok) return response
    for (const { id } of resourcesIn(visit.json.parse(await response.text()) as JsonApiDocument))
      matching.add(`${id}`)
  }
  return matching
}

function keepOnly(document: JsonApiDocument, { field, type }: Narrowing, ids: ReadonlySet<string>): void {
  for (const owner of resourcesIn(document)) {
    const kept = membersOf(owner, field.name).filter(({ id }) => ids.has(`${id}`))
    const relationship = owner.relationships?.[field.name]
    if (relationship) relationship.data = field.kind === 'toMany' ? kept : (kept[0] ?? null)
  }
  const { included = [] } = document
  const members = [...resourcesIn(document), ...included].flatMap((resource) => membersOf(resource))
  const linked = new Set(members.filter((member) => member.type === type.name).map(({ id }) => id))
  document.included = included.filter((resource) => resource.type !== type.name || linked.has(resource.id))
}

function narrowingsOf({ request, scope }: Visit): Narrowing[] {
  const parameters = [...new URL(request.url).searchParams]
  const byField = new Map<RelationshipField, Narrowing>()
  for (const one of parameters.flatMap((parameter) => narrowingOf(parameter, parameters, scope) ?? [])) {
    const earlier = byField.get(one.field)
    if (earlier) earlier.filters.push(...one.filters)
    else byField.set(one.field, one)
  }
  return [...byField.values()]
}

export async function answerRead(visit: Visit): Promise<Response> {
  const narrowings = narrowingsOf(visit)
  const response = await visit.pass()
  if (narrowings.length === 0 || !response.ok) return response
  const document = visit.json.parse(await response.text()) as JsonApiDocument
  for (const narrowing of narrowings) {
    const members = resourcesIn(document).flatMap((owner) => membersOf(owner, narrowing.field.name))
    const matching = await findMatching(visit, narrowing, [...new Set(members.map(({ id }) => `${id}`))])
    if (matching instanceof Response) return matching
    keepOnly(document, narrowing, matching)
  }
  return new Response(visit.json.stringify(document), response)
}
