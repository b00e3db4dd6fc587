// django-rest-framework-json-api with django-filter.

import type { ErrorObject } from '../../../spec/document.js'
import { getOwn } from '../../../spec/json.js'
import type { Imitation, Visit } from '../imitation.js'
import { isInvalidValue, present } from '../reply-parts.js'

const CODES: Record<string, string> = {
  401: 'not_authenticated',
  403: 'permission_denied',
  404: 'not_found',
  405: 'method_not_allowed',
  406: 'not_acceptable',
  409: 'error',
  415: 'unsupported_media_type',
}

function withSlash(href: string): string {
  const url = new URL(href)
  if (!url.pathname.endsWith('/')) url.pathname += '/'
  return url.href
}

/** A write to a path without its slash is redirected, and so lost. A read would be followed, so it is just answered. */
async function answer({ request, route, pass }: Visit): Promise<Response> {
  const location = withSlash(request.url)
  const isWrite = ['POST', 'PATCH', 'DELETE'].includes(request.method)
  if (!isWrite || 'field' in route || location === request.url) return pass()
  return new Response(null, { status: 301, headers: { location } })
}

function toError(error: ErrorObject): ErrorObject {
  const status = isInvalidValue(error) ? '400' : `${error.status}`
  const code = error.code ?? getOwn(CODES, status) ?? 'invalid'
  const { title, links, ...rest } = error
  return { ...rest, detail: error.detail ?? `${title}`, status, code }
}

export const django: Imitation = {
  filtering: { dialect: 'django', sql: 'joins' },
  paging: ['number', 'offset'],
  limits: { pageSize: 10, maxPageSize: 100 },
  cutsPages: true,
  invalidStatus: 400,
  answer,
  describePage({ number, size, total, pageCount, links, asked }) {
    const isByOffset = asked.has('page[offset]') || asked.has('page[limit]')
    const place = isByOffset
      ? { limit: size, offset: Number(asked.get('page[offset]')) }
      : { page: number, pages: pageCount }
    const { first = null, last = null, next = null, prev = null } = links
    return { links: { first, last, next, prev }, meta: { pagination: present({ ...place, count: total }) } }
  },
  toError,
  toLink: withSlash,
}
