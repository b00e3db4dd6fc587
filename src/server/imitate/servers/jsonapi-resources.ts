// JSONAPI::Resources, with either of its paginators and `top_level_meta_include_record_count`.

import type { ErrorObject } from '../../../spec/document.js'
import type { Imitation } from '../imitation.js'
import { fieldStepsOf, isInvalidValue, present } from '../reply-parts.js'

function toError(error: ErrorObject): ErrorObject {
  const [field] = fieldStepsOf(error)
  if (isInvalidValue(error) && field !== undefined) {
    return { ...error, title: `${error.detail}`, detail: `${field} - ${error.detail}`, code: '100' }
  }
  return {
    ...error,
    ...(error.status === '404' && { title: 'Record not found' }),
    code: error.code ?? `${error.status}`,
  }
}

export const jsonapiResources: Imitation = {
  filtering: { dialect: 'jsonapiResources', sql: 'joins' },
  paging: ['number', 'offset'],
  limits: { pageSize: 10 },
  describePage: ({ total, links: { first, prev, next, last } }) => ({
    links: present({ first, prev, next, last }),
    meta: present({ 'record-count': total }),
  }),
  toError,
}
