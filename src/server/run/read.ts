// Answers the four kinds of GET: a collection, a resource, its related resources, and its linkage.

import type { RelationshipField, ResourceType } from '../../schema/definition/resource-type.js'
import type { JsonApiDocument } from '../../spec/document.js'
import { CURSOR_PROFILE, formatMediaType } from '../../spec/media-type.js'
import {
  type Entry,
  type Exchange,
  givenLinkage,
  keyOf,
  type Outcome,
  toIdentifier,
  urlOf,
  withWholeLinkage,
} from '../exchange.js'
import { badRequest } from '../http-error.js'
import { toDocument } from '../response/document.js'
import { relationshipLinks, toLinkage, toResources } from '../response/resources.js'
import type { LinkedIdentifier } from '../source.js'
import { guardQuery } from './guard-query.js'
import { loadIncluded } from './includes.js'
import { canFind, findMany, hiddenAmong, requireOne, toLoaded } from './load.js'
import { type Page, paginate, toSortKeys } from './paginate.js'
import { loadRelated, requireListOwner, toRelatedList } from './related-list.js'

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
  const page = await paginate(exchange, {
    type,
    find: (query) => findMany(exchange, type, { ...query, filter }),
  })
  return toOutcome(exchange, await toDocument(exchange, page.entries), page)
}

export async function readResource(exchange: Exchange, type: ResourceType, id: string): Promise<Outcome> {
  const { data, meta, headers } = await requireOne(exchange, type, id)
  return { ...toOutcome(exchange, await toDocument(exchange, data), meta && { meta }), headers }
}

export async function readRelated(
  exchange: Exchange,
  type: ResourceType,
  id: string,
  field: RelationshipField,
): Promise<Outcome> {
  if (field.kind === 'toOne') {
    const { data: owner } = await requireOne(withWholeLinkage(exchange, [field]), type, id)
    const [related = null] = await loadRelated(exchange, owner, field)
    return toOutcome(exchange, await toDocument(exchange, related))
  }
  const owner = await requireListOwner(exchange, { type, field }, id)
  const page = await paginate(exchange, await toRelatedList(exchange, owner, field))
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
  const list = await toRelatedList(exchange, owner, field)
  if (page) return paginate(exchange, list)
  return { entries: [...(await list.find({ sort: toSortKeys(sort) })).data] }
}

/** The identifiers of these members, each with the meta that it has in its owner's linkage. */
function toMembers(owner: Entry, field: RelationshipField, entries: readonly Entry[]): LinkedIdentifier[] {
  const given = new Map(givenLinkage(owner, field)?.map((member) => [keyOf(member), member]))
  return entries.map(toIdentifier).map((member) => given.get(keyOf(member)) ?? member)
}

export async function readRelationship(
  exchange: Exchange,
  type: ResourceType,
  id: string,
  field: RelationshipField,
): Promise<Outcome> {
  const owner = exchange.query.page
    ? await requireListOwner(exchange, { type, field }, id)
    : (await requireOne(withWholeLinkage(exchange, [field]), type, id)).data
  const links = {
    ...relationshipLinks(urlOf(exchange, owner), encodeURIComponent(field.name)),
    self: exchange.self.href,
  }
  if (!field.targets.every((target) => canFind(exchange, target))) {
    // The targets are served elsewhere, so there is nothing to check the linkage against.
    const family = (['page', 'sort', 'filter'] as const).find((name) => exchange.query[name])
    if (family) throw badRequest(`This relationship has no ${family}`, { parameter: family })
    const given = givenLinkage(owner, field) ?? []
    const hidden = new Set(await hiddenAmong(exchange, given))
    const members = given.filter((member) => !hidden.has(member))
    return toOutcome(exchange, { data: toLinkage(field, members) }, { links })
  }
  const page = await loadLinkage(exchange, owner, field)
  const members = toMembers(owner, field, page.entries)
  const document: JsonApiDocument = { data: toLinkage(field, members) }
  if (exchange.query.include) {
    const loaded = toLoaded(page.entries)
    owner.linkage = new Map([[field, members]])
    document.included = await toResources(exchange, await loadIncluded(exchange, [owner], loaded), loaded)
  }
  return toOutcome(exchange, document, { ...page, links: { ...links, ...page.links } })
}
