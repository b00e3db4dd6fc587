// The API is a mock in a service worker, so a reload starts it afresh. With a real one, delete this folder.
import { decode, type ErrorObject } from 'jsonapi-kit'
import { createMockApi } from 'jsonapi-kit/mocks'
import { type Handler, HttpError } from 'jsonapi-kit/server'
import { setupWorker } from 'msw/browser'
import workerUrl from 'msw/mockServiceWorker.js?url'
import { schema } from '../schema.js'
import { seed } from './seed.js'

function fieldError(field: string, detail: string): ErrorObject {
  return { detail, source: { pointer: `/data/attributes/${field}` } }
}

/** Rules that are not in the schema, so the app learns of them only from a 422. */
function editorialRules(next: Handler): Handler {
  return async (request, context) => {
    if (request.method !== 'POST' && request.method !== 'PATCH') return next(request, context)
    const { data } = decode<{ id?: string; title?: string; summary?: string }>(await request.clone().text())
    const errors: ErrorObject[] = []
    if (mockApi.store.list('articles').some(({ id, title }) => title === data.title && id !== data.id)) {
      errors.push(fieldError('title', 'Another article has this title.'))
    }
    if (data.summary !== undefined && data.summary.trim().split(/\s+/).length < 3) {
      errors.push(fieldError('summary', 'The editors want at least three words.'))
    }
    if (errors.length > 0) throw new HttpError(422, errors)
    return next(request, context)
  }
}

export const mockApi = createMockApi({
  schema,
  baseUrl: '/api',
  seed,
  onDelete: 'cascade',
  middleware: [editorialRules],
})

export async function startMockApi(): Promise<void> {
  // Slow enough to see the loading states, and that an optimistic edit does not wait.
  mockApi.failAlways({ delay: 400 })
  const serviceWorker = { url: workerUrl, options: { scope: '/' } }
  await setupWorker(...mockApi.handlers).start({ serviceWorker, onUnhandledRequest: 'bypass', quiet: true })
}
