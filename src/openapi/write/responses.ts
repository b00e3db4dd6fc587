// The statuses of an operation.
import type { JsonObject } from '../../spec/json.js'
import { MEDIA_TYPE } from '../../spec/media-type.js'
import type { Context } from './context.js'
import { anyOf, type JsonSchema, STRING } from './json-schema.js'
import { failureDocument, metaDocument } from './members.js'

const FAILURES = {
  400: ['BadRequest', 'A parameter or the document is malformed, or goes past a limit.'],
  403: ['Forbidden', 'The server does not allow this, or a field is read-only.'],
  404: ['NotFound', 'The resource, or one that the request links to, is missing or hidden.'],
  405: ['MethodNotAllowed', 'The source of this type does not support the method.'],
  406: ['NotAcceptable', 'Accept allows nothing that the server can send.'],
  409: ['Conflict', 'The request contradicts its URL or what is stored.'],
  413: ['ContentTooLarge', 'The body is too large.'],
  415: ['UnsupportedMediaType', 'Content-Type does not fit.'],
  422: [
    'UnprocessableContent',
    'A value is invalid or a required field is missing, with one error for each.',
  ],
  500: ['InternalServerError', 'The server failed.'],
  default: ['Failure', 'Any other refusal.'],
} as const

type Status = keyof typeof FAILURES

export const READ_FAILURES: readonly Status[] = [400, 403, 404, 405, 406, 500, 'default']
export const DELETE_FAILURES: readonly Status[] = [...READ_FAILURES, 409]
export const WRITE_FAILURES: readonly Status[] = [...DELETE_FAILURES, 413, 415, 422]

export function contentOf(schema: JsonSchema, mediaType: string = MEDIA_TYPE): JsonObject {
  return { content: { [mediaType]: { schema } } }
}

export function failures(context: Context, statuses: readonly Status[]): JsonObject {
  const entries = statuses.map((status) => {
    const [name, description] = FAILURES[status]
    return [
      status,
      context.responses.refer([name], () => ({ description, ...contentOf(failureDocument(context)) })),
    ]
  })
  return Object.fromEntries(entries)
}

export function header(name: string, description: string): JsonObject {
  return { headers: { [name]: { description, schema: STRING } } }
}

/** The body of a write's answer: the resource, where the write has one, or only meta. */
export function outcomeOf(context: Context, document?: JsonSchema): JsonObject {
  return contentOf(anyOf(...(document ? [document] : []), metaDocument(context)))
}

/** The successes that a source may choose for any write. */
export function written(context: Context, document?: JsonSchema): JsonObject {
  const outcome = outcomeOf(context, document)
  return {
    200: { description: document ? 'Done, with the resource or only meta.' : 'Done, with meta.', ...outcome },
    202: {
      description: 'Accepted, and not done yet. The body may be empty.',
      ...header('Content-Location', 'Where to ask for progress.'),
      ...outcome,
    },
    204: { description: 'Done, just as it was asked.' },
  }
}
