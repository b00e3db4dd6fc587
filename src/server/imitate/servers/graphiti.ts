// Graphiti on ActiveRecord, with its default settings.

import type { ErrorObject } from '../../../spec/document.js'
import { getOwn } from '../../../spec/json.js'
import { toResponse } from '../../response/to-response.js'
import type { Imitation, Visit } from '../imitation.js'
import { fieldStepsOf, isInvalidValue } from '../reply-parts.js'
import { answerRead, narrowingOf } from './graphiti-included.js'
import { answerWrite } from './graphiti-write.js'

const CODES: Record<string, string> = {
  400: 'bad_request',
  403: 'forbidden',
  404: 'not_found',
  409: 'conflict',
}

async function answer(visit: Visit): Promise<Response> {
  const { request, route } = visit
  if (request.method === 'GET') return answerRead(visit)
  if (request.method === 'POST' && route.kind === 'collection') return answerWrite(visit)
  if (request.method === 'PATCH' && route.kind === 'resource') return answerWrite(visit)
  const response = await visit.pass()
  const isDeleted = request.method === 'DELETE' && route.kind === 'resource' && response.status === 204
  return isDeleted ? toResponse({ status: 200, document: { meta: {} } }) : response
}

function toError(error: ErrorObject): ErrorObject {
  if (!isInvalidValue(error)) return { code: getOwn(CODES, `${error.status}`) ?? 'error', meta: {}, ...error }
  const [attribute = 'base'] = fieldStepsOf(error)
  const about = { attribute, message: error.detail, code: 'invalid' }
  const nested = error.meta?.relationship
  return {
    ...error,
    code: 'unprocessable_entity',
    title: 'Validation Error',
    meta: nested ? { relationship: { ...about, ...nested } } : { ...about, ...error.meta },
  }
}

export const graphiti: Imitation = {
  filtering: { dialect: 'graphiti', sql: 'joins', ignoresCase: ['contains', 'startsWith', 'endsWith'] },
  paging: ['number'],
  limits: { pageSize: 20 },
  toOwnParameters: (parameters, scope) =>
    parameters.filter((one) => one[0] !== 'stats[total]' && !narrowingOf(one, parameters, scope)),
  answer,
  describePage: ({ total, asked }) => ({
    meta: asked.get('stats[total]') === 'count' ? { stats: { total: { count: total } } } : {},
  }),
  toError,
}
