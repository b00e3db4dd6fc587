// Gives a reply of ours the links, totals and errors of another server.

import type { JsonApiDocument, Link, Links, ResourceObject } from '../../spec/document.js'
import type { Json } from '../../spec/json.js'
import { rewriteDocument } from '../response/rewrite.js'
import type { Imitation, ListPage } from './imitation.js'
import { isPageParameter } from './own-query.js'

/** One of our paging links, with the client's own spelling of all but the page. */
function toPageLink(own: Link | undefined, asked: URL): string | undefined {
  if (typeof own !== 'string') return undefined
  const url = new URL(own)
  const kept = [...asked.searchParams].filter((parameter) => !isPageParameter(parameter))
  url.search = `${new URLSearchParams([...kept, ...[...url.searchParams].filter(isPageParameter)])}`
  return url.href
}

function toListPage({ links = {}, meta }: JsonApiDocument, asked: URL): ListPage {
  const first = new URL(`${links.first}`).searchParams
  const size = Number(first.get('page[size]') ?? first.get('page[limit]'))
  const offset = Number(asked.searchParams.get('page[offset]'))
  const total = meta?.total === undefined ? undefined : Number(meta.total)
  const names = ['self', 'first', 'prev', 'next', 'last']
  return {
    number: Number(asked.searchParams.get('page[number]') ?? Math.ceil(offset / size) + 1),
    size,
    total,
    pageCount: total === undefined ? undefined : Math.max(1, Math.ceil(total / size)),
    links: Object.fromEntries(names.map((name) => [name, toPageLink(links[name], asked)])),
    asked: asked.searchParams,
  }
}

function withPage(imitation: Imitation, document: JsonApiDocument, asked: URL): JsonApiDocument {
  const { links, meta: described } = imitation.describePage(toListPage(document, asked))
  const { total, ...others } = document.meta ?? {}
  const meta = { ...described, ...others }
  const { links: ownLinks, meta: ownMeta, ...rest } = document
  return { ...rest, ...(links && { links }), ...((described || Object.keys(meta).length > 0) && { meta }) }
}

function holdersOfLinks(document: JsonApiDocument): { links?: Links }[] {
  const resources: ResourceObject[] = [document.data ?? [], document.included ?? []].flat()
  return [
    document,
    ...resources,
    ...resources.flatMap(({ relationships }) => Object.values(relationships ?? {})),
  ]
}

/** The document was parsed for this alone, so it is changed in place. */
function convertLinks(document: JsonApiDocument, toLink: (href: string) => Link): void {
  for (const { links = {} } of holdersOfLinks(document)) {
    for (const [name, link] of Object.entries(links)) {
      if (typeof link === 'string') links[name] = toLink(link)
    }
  }
}

function reshapeSuccess(imitation: Imitation, own: JsonApiDocument, asked: URL): JsonApiDocument {
  const document = own.links?.first ? withPage(imitation, own, asked) : own
  if (imitation.toLink) convertLinks(document, imitation.toLink)
  return document
}

export async function reshape(
  imitation: Imitation,
  response: Response,
  asked: URL,
  json: Json,
): Promise<Response> {
  if (response.ok) return rewriteDocument(response, json, (own) => reshapeSuccess(imitation, own, asked))
  const status = response.status === 422 ? (imitation.invalidStatus ?? 422) : response.status
  const { body, headers } = await rewriteDocument(response, json, ({ errors = [] }) => ({
    errors: errors.map((error) => imitation.toError(error, asked.href)),
  }))
  return new Response(body, { status, headers })
}
