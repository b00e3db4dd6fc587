// flask-rest-jsonapi on SQLAlchemy.

import type { ErrorObject } from '../../../spec/document.js'
import type { Parameter } from '../../../spec/query-string.js'
import type { QueryScope } from '../../request/query-field.js'
import { toResponse } from '../../response/to-response.js'
import type { Imitation, Visit } from '../imitation.js'
import { isInvalidValue, present } from '../reply-parts.js'

/** A size of 0 turns paging off. */
function toOwnParameters(parameters: readonly Parameter[], { limits }: QueryScope): Parameter[] {
  return parameters.map(([name, value]) => [
    name,
    name === 'page[size]' && value === '0' ? `${limits.maxPageSize}` : value,
  ])
}

/** A missing resource reads as `null`. A write to a relationship answers with its owner, and a delete with a message. */
async function answer({ request, route, pass, ask }: Visit): Promise<Response> {
  const response = await pass()
  const isMissing = response.status === 404 && request.method === 'GET' && route.kind === 'resource'
  if (isMissing) return toResponse({ status: 200, document: { data: null } })
  if (response.status !== 204 || request.method === 'OPTIONS') return response
  if (route.kind === 'relationship') return ask('GET', `${route.type.path}/${encodeURIComponent(route.id)}`)
  if (request.method !== 'DELETE') return response
  return toResponse({ status: 200, document: { meta: { message: 'Object successfully deleted' } } })
}

function toError(error: ErrorObject): ErrorObject {
  if (isInvalidValue(error)) return { ...error, title: 'Validation error' }
  return error.status === '404' ? { ...error, title: 'Object not found' } : error
}

export const flask: Imitation = {
  filtering: { dialect: 'json', sql: 'subqueries' },
  paging: ['number'],
  limits: { pageSize: 30 },
  toOwnParameters,
  answer,
  describePage({ total, pageCount, links }) {
    const meta = present({ count: total })
    return { links: present(pageCount === 1 ? { self: links.self } : links), meta }
  },
  toError,
}
