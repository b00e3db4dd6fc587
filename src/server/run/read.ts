import { allOf, conditionsOf } from '../../filter/conditions.js'
import type { FilterNode } from '../../filter/tree.js'
import { typesNamed } from '../../schema/definition/field-path.js'
import type { RelationshipField, ResourceType } from '../../schema/definition/resource-type.js'
import type { JsonApiDocument } from '../../spec/document.js'
import { CURSOR_PROFILE, formatMediaType } from '../../spec/media-type.js'
import { type Entry, type Exchange, givenLinkage, type Outcome, toIdentifier, urlOf } from '../exchange.js'
import { badRequest, notFound, quote } from '../http-error.js'
import { relationshipLinks, toDocument, toLinkage, toLoaded, toResources } from '../response/document.js'
import type { AnswerDetails } from '../source.js'
import { applyQuery } from '../store/apply-query.js'
import { guardQuery } from './guard-query.js'
import { link, loadIncluded } from './includes.js'
import { canFind, findMany, findOne } from './load.js'
import { type Finder, type Page, paginate, toSortKeys } from './paginate.js'

/** Finds the resource that a URL names. One that is hidden gets the same 404 as one that is missing. */
export async function requireOne(
  exchange: Exchange,
  type: ResourceType,
  id: string,
): Promise<AnswerDetails<Entry> & { data: Entry }> {
  const found = await findOne(exchange, type, id)
  if (!found.data) throw notFound(`There is no ${type.name} ${quote(id)}`)
  return { ...found, data: found.data }
}

function toOutcome({ self }: Exchange, document: JsonApiDocument, page?: Partial<Page>): Outcome {
  const hasMeta = page?.meta && Object.keys(page.meta).length > 0
  return {
    status: 200,
    document: {
      ...document,
      links: { self: self.href, ...page?.links },
      ...(hasMeta && { meta: page.meta }),
    },
    headers: page?.isCursor ? { 'content-type': formatMediaType({ profile: CURSOR_PROFILE }) } : undefined,
  }
}

export async function readCollection(exchange: Exchange, type: ResourceType): Promise<Outcome> {
  const filter = await guardQuery(exchange, [type])
  const page = await paginate(exchange, (query) => findMany(exchange, type, { ...query, filter }), type)
  return toOutcome(exchange, await toDocument(exchange, page.entries), page)
}

export async function readResource(exchange: Exchange, type: ResourceType, id: string): Promise<Outcome> {
  const { data, meta, headers } = await requireOne(exchange, type, id)
  return { ...toOutcome(exchange, await toDocument(exchange, data), meta && { meta }), headers }
}

/** Every visible target of a relationship, in the order of its linkage. */
async function loadRelated(exchange: Exchange, owner: Entry, field: RelationshipField): Promise<Entry[]> {
  const loaded = toLoaded([owner])
  await link(exchange, [owner], field, loaded)
  return (owner.linkage?.get(field) ?? []).flatMap(({ type, id }) => loaded.get(type)?.get(id) ?? [])
}

/** What picks out the targets of a to-many in their own source, so that it can sort and page them. */
function membership(owner: Entry, field: RelationshipField, target: ResourceType): FilterNode | undefined {
  const ids = givenLinkage(owner, field)?.map(({ id }) => id)
  if (ids) return { op: 'oneOf', path: ['id'], value: ids }
  const back = target.relationships.find(({ key }) => key === field.inverse)
  return back?.targets.length === 1 ? { op: 'eq', path: [back.key, 'id'], value: owner.id } : undefined
}

async function toFinder(
  exchange: Exchange,
  owner: Entry,
  field: RelationshipField,
): Promise<[Finder, ResourceType | undefined]> {
  const targets = typesNamed(exchange.types, field.targets)
  const filter = await guardQuery(exchange, targets)
  const target = targets.length === 1 ? targets[0] : undefined
  const members = target && exchange.sourceOf(target.name).findMany && membership(owner, field, target)
  if (target && members)
    return [(query) => findMany(exchange, target, { ...query, filter: allOf([members, filter]) }), target]

  // No one source has the whole list, so it is filtered, sorted and paged here.
  for (const [parameter, keys] of [
    ['filter', conditionsOf(filter)],
    ['sort', toSortKeys(exchange.query.sort)],
  ] as const) {
    if (keys.some(({ path }) => path.length > 1 && path[1] !== 'id')) {
      throw badRequest(`This list cannot ${parameter} through a relationship`, { parameter })
    }
  }
  // The filter and the sort may read attributes that a sparse fieldset would keep a source from loading.
  const related = await loadRelated({ ...exchange, query: { ...exchange.query, fields: {} } }, owner, field)
  const entries = new Map(related.map((entry) => [entry.resource, entry]))
  const find: Finder = async (query) => {
    const found = applyQuery([...entries.keys()], { ...query, filter, params: {} })
    return { ...found, data: found.data.flatMap((resource) => entries.get(resource) ?? []) }
  }
  return [find, target]
}

export async function readRelated(
  exchange: Exchange,
  type: ResourceType,
  id: string,
  field: RelationshipField,
): Promise<Outcome> {
  const { data: owner } = await requireOne(exchange, type, id)
  if (field.kind === 'toOne') {
    const [related = null] = await loadRelated(exchange, owner, field)
    return toOutcome(exchange, await toDocument(exchange, related))
  }
  const page = await paginate(exchange, ...(await toFinder(exchange, owner, field)))
  return toOutcome(exchange, await toDocument(exchange, page.entries), page)
}

/** Linkage is paged only on request, since a client that replaces it needs to have seen all of it. */
async function loadLinkage(
  exchange: Exchange,
  owner: Entry,
  field: RelationshipField,
): Promise<Partial<Page> & Pick<Page, 'entries'>> {
  const { page, sort, filter } = exchange.query
  if (!page && !sort && !filter) return { entries: await loadRelated(exchange, owner, field) }
  const [find, target] = await toFinder(exchange, owner, field)
  return page
    ? paginate(exchange, find, target)
    : { entries: [...(await find({ sort: toSortKeys(sort) })).data] }
}

export async function readRelationship(
  exchange: Exchange,
  type: ResourceType,
  id: string,
  field: RelationshipField,
): Promise<Outcome> {
  const { data: owner } = await requireOne(exchange, type, id)
  const links = {
    ...relationshipLinks(urlOf(exchange, owner), encodeURIComponent(field.name)),
    self: exchange.self.href,
  }
  if (!field.targets.every((target) => canFind(exchange, target))) {
    // The targets are served elsewhere, so there is nothing to check the linkage against.
    const family = (['page', 'sort', 'filter'] as const).find((name) => exchange.query[name])
    if (family) throw badRequest(`This relationship has no ${family}`, { parameter: family })
    return toOutcome(exchange, { data: toLinkage(field, givenLinkage(owner, field) ?? []) }, { links })
  }
  const page = await loadLinkage(exchange, owner, field)
  const document: JsonApiDocument = { data: toLinkage(field, page.entries.map(toIdentifier)) }
  if (exchange.query.include) {
    const loaded = toLoaded(page.entries)
    owner.linkage = new Map([[field, page.entries.map(toIdentifier)]])
    document.included = await toResources(exchange, await loadIncluded(exchange, [owner], loaded), loaded)
  }
  return toOutcome(exchange, document, { ...page, links: { ...links, ...page.links } })
}
