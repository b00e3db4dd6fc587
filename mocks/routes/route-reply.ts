// Answers as a route says that it does: with its status, at its own URL, or with its example.

import type { Route, RouteContent } from '../../src/schema/routes/table.js'
import { HttpError } from '../../src/server/http-error.js'
import { rewriteDocument } from '../../src/server/response/rewrite.js'
import type { Link } from '../../src/spec/document.js'
import type { Json } from '../../src/spec/json.js'
import { MEDIA_TYPE } from '../../src/spec/media-type.js'
import type { Call } from './call.js'

const MEDIA_TYPES: Partial<Record<RouteContent['kind'], string>> = {
  json: 'application/json',
  text: 'text/plain',
  bytes: 'application/octet-stream',
}

const BODILESS = [204, 205, 304]

function isBody(example: unknown): example is string | Blob | Uint8Array<ArrayBuffer> {
  return typeof example === 'string' || example instanceof Blob || ArrayBuffer.isView(example)
}

/** The route's example. Without one it is a 501, since a success would claim that something had happened. */
export function toExample(
  { key, route }: Call,
  json: Json,
  cause = 'Its store does not know what it does',
): Response {
  const { example, reply, status = reply ? 200 : 204 } = route
  if (example === undefined) {
    throw new HttpError(501, {
      title: 'Not Implemented',
      detail: `The mock cannot answer ${key}, which has no example. ${cause}`,
    })
  }
  if (!reply || BODILESS.includes(status)) return new Response(null, { status })
  const { kind } = reply
  const isRaw = (kind === 'text' || kind === 'bytes') && isBody(example)
  const headers = { 'content-type': reply.mediaType ?? MEDIA_TYPES[kind] ?? MEDIA_TYPE }
  return new Response(isRaw ? example : json.stringify(example), { status, headers })
}

function atPath(link: Link | undefined, own: URL, asked: URL): Link | undefined {
  if (!link) return link
  if (typeof link !== 'string') return { ...link, href: `${atPath(link.href, own, asked)}` }
  const [address = ''] = link.split('?', 1)
  const isOwn = address.replace(/\/$/, '') === (own.origin + own.pathname).replace(/\/$/, '')
  return isOwn ? asked.origin + asked.pathname + link.slice(address.length) : link
}

/** A success of our own server, whose links to itself now lead to the URL that was asked. */
export async function toRouteReply(
  response: Response,
  route: Route,
  urls: { own: URL; asked: URL },
  json: Json,
): Promise<Response> {
  const { body, headers } = await rewriteDocument(response, json, (document) => {
    const links = Object.entries(document.links ?? {}).map(([name, link]) => [
      name,
      atPath(link, urls.own, urls.asked),
    ])
    return links.length > 0 ? { ...document, links: Object.fromEntries(links) } : document
  })
  if (route.reply && !BODILESS.includes(route.status ?? 200))
    return new Response(body, { status: body ? (route.status ?? response.status) : response.status, headers })
  headers.delete('content-type')
  return new Response(null, { status: route.status ?? 204, headers })
}
