// The JSON:API module of Drupal's core.

import type { ErrorObject } from '../../../spec/document.js'
import type { Imitation } from '../imitation.js'
import { fieldStepsOf, isInvalidValue, present } from '../reply-parts.js'
import { answerUpload } from './drupal-upload.js'

/** A violation starts with its property path, and points below `attributes` even for a relationship. */
function toViolation(error: ErrorObject): ErrorObject {
  const steps = fieldStepsOf(error)
  if (steps.length === 0) return error
  const field = error.source?.pointer?.startsWith('/data/relationships/') ? steps.slice(0, 1) : steps
  return {
    ...error,
    detail: `${field.join('.')}: ${error.detail}`,
    source: { pointer: `/data/attributes/${field.join('/')}` },
  }
}

function toError(error: ErrorObject, url: string): ErrorObject {
  if (isInvalidValue(error)) return toViolation(error)
  const { source, ...rest } = error
  return {
    ...rest,
    links: { via: { href: url } },
    ...(source?.pointer && { source: { pointer: source.pointer } }),
  }
}

export const drupal: Imitation = {
  filtering: {
    dialect: 'drupal',
    sql: 'joins',
    ignoresCase: ['eq', 'ne', 'oneOf', 'contains', 'startsWith', 'endsWith'],
  },
  paging: ['offset'],
  limits: { pageSize: 50, maxPageSize: 50 },
  cutsPages: true,
  hasLanguagePrefix: true,
  toPath: (path) => path.replace(/^(\w+)--(?=\w)/, '$1/'),
  answer: answerUpload,
  describePage: ({ links: { self, next, prev, first } }) => ({
    links: present({ self, next, prev, first: prev && first }),
  }),
  toError,
  toLink: (href) => ({ href }),
}
