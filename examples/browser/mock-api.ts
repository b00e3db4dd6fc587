import { decode, type ErrorObject } from 'jsonapi-kit'
import { createMockApi } from 'jsonapi-kit/mocks'
import { type Handler, HttpError } from 'jsonapi-kit/server'
import { schema } from './schema.js'
import { seed } from './seed.js'

function fieldError(field: string, detail: string): ErrorObject {
  return { detail, source: { pointer: `/data/attributes/${field}` } }
}

/** Rules that are not in the schema, so the client learns of them only from a 422. */
function editorialRules(next: Handler): Handler {
  return async (request, context) => {
    if (request.method !== 'POST') return next(request, context)
    const { data } = decode<{ title: string; summary: string }>(await request.clone().text())
    const errors: ErrorObject[] = []
    if (mockApi.store.list('articles').some(({ title }) => title === data.title))
      errors.push(fieldError('title', 'Another article has this title.'))
    if (data.summary.trim().split(/\s+/).length < 3)
      errors.push(fieldError('summary', 'The editors want at least three words.'))
    if (errors.length > 0) throw new HttpError(422, errors)
    return next(request, context)
  }
}

export const mockApi = createMockApi({ schema, baseUrl: '/api', seed, middleware: [editorialRules] })
