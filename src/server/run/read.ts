// Answers the four kinds of GET: a collection, a resource, its related resources, and its linkage.

import type { RelationshipField, ResourceType } from '../../schema/definition/resource-type.js'
import type { JsonApiDocument } from '../../spec/document.js'
import { CURSOR_PROFILE, formatMediaType } from '../../spec/media-type.js'
import {
  type Entry,
  givenLinkage,
  type Handling,
  keyOf,
  type Outcome,
  toIdentifier,
  urlOf,
  withWholeLinkage,
} from '../handling.js'
import { badRequest } from '../http-error.js'
import { toDocument } from '../response/document.js'
import { relationshipLinks, toLinkage, toResources } from '../response/resources.js'
import type { LinkedIdentifier } from '../source.js'
import { guardQuery } from './guard-query.js'
import { loadIncluded } from './includes.js'
import { canFind, findMany, hiddenAmong, requireOne, toLoaded } from './load.js'
import { type Page, paginate, toSortKeys } from './paginate.js'
import { loadRelated, requireListOwner, toRelatedList } from './related-list.js'

function toOutcome({ self }: Handling, document: JsonApiDocument, page?: Partial<Page>): Outcome {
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

export async function readCollection(handling: Handling, type: ResourceType): Promise<Outcome> {
  const filter = await guardQuery(handling, [type])
  const page = await paginate(handling, {
    type,
    find: (query) => findMany(handling, type, { ...query, filter }),
  })
  return toOutcome(handling, await toDocument(handling, page.entries), page)
}

export async function readResource(handling: Handling, type: ResourceType, id: string): Promise<Outcome> {
  const { data, meta, headers } = await requireOne(handling, type, id)
  return { ...toOutcome(handling, await toDocument(handling, data), meta && { meta }), headers }
}

export async function readRelated(
  handling: Handling,
  type: ResourceType,
  id: string,
  field: RelationshipField,
): Promise<Outcome> {
  if (field.kind === 'toOne') {
    const { data: owner } = await requireOne(withWholeLinkage(handling, [field]), type, id)
    const [related = null] = await loadRelated(handling, owner, field)
    return toOutcome(handling, await toDocument(handling, related))
  }
  const owner = await requireListOwner(handling, { type, field }, id)
  const page = await paginate(handling, await toRelatedList(handling, owner, field))
  return toOutcome(handling, await toDocument(handling, page.entries), page)
}

/** Linkage is paged only on request, since a client that replaces it needs to have seen all of it. */
async function loadLinkage(
  handling: Handling,
  owner: Entry,
  field: RelationshipField,
): Promise<Partial<Page> & Pick<Page, 'entries'>> {
  const { page, sort, filter } = handling.query
  if (!page && !sort && !filter) return { entries: await loadRelated(handling, owner, field) }
  const list = await toRelatedList(handling, owner, field)
  if (page) return paginate(handling, list)
  return { entries: [...(await list.find({ sort: toSortKeys(sort) })).data] }
}

/** The identifiers of these members, each with the meta that it has in its owner's linkage. */
function toMembers(owner: Entry, field: RelationshipField, entries: readonly Entry[]): LinkedIdentifier[] {
  const given = new Map(givenLinkage(owner, field)?.map((member) => [keyOf(member), member]))
  return entries.map(toIdentifier).map((member) => given.get(keyOf(member)) ?? member)
}

export async function readRelationship(
  handling: Handling,
  type: ResourceType,
  id: string,
  field: RelationshipField,
): Promise<Outcome> {
  const owner = handling.query.page
    ? await requireListOwner(handling, { type, field }, id)
    : (await requireOne(withWholeLinkage(handling, [field]), type, id)).data
  const links = {
    ...relationshipLinks(urlOf(handling, owner), encodeURIComponent(field.name)),
    self: handling.self.href,
  }
  if (!field.targets.every((target) => canFind(handling, target))) {
    // The targets are served elsewhere, so there is nothing to check the linkage against.
    const family = (['page', 'sort', 'filter'] as const).find((name) => handling.query[name])
    if (family) throw badRequest(`This relationship has no ${family}`, { parameter: family })
    const given = givenLinkage(owner, field) ?? []
    const hidden = new Set(await hiddenAmong(handling, given))
    const members = given.filter((member) => !hidden.has(member))
    return toOutcome(handling, { data: toLinkage(field, members) }, { links })
  }
  const page = await loadLinkage(handling, owner, field)
  const members = toMembers(owner, field, page.entries)
  const document: JsonApiDocument = { data: toLinkage(field, members) }
  if (handling.query.include) {
    const loaded = toLoaded(page.entries)
    owner.linkage = new Map([[field, members]])
    document.included = await toResources(handling, await loadIncluded(handling, [owner], loaded), loaded)
  }
  return toOutcome(handling, document, { ...page, links: { ...links, ...page.links } })
}
