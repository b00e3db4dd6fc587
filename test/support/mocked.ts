import { createClient } from 'jsonapi-kit'
import { createMockApi } from 'jsonapi-kit/mocks'
import { setupServer } from 'msw/node'
import { onTestFinished } from 'vitest'
import { blog } from './blog.js'
import { blogSeed } from './blog-seed.js'

/** The blog API behind msw for the length of one test, with a typed client for it. */
export function mocked(options = {}) {
  const baseUrl = 'http://blog.test/v1'
  const api = createMockApi({ schema: blog, baseUrl, seed: blogSeed(), ...options })
  const msw = setupServer(...api.handlers)
  msw.listen({ onUnhandledRequest: 'error' })
  onTestFinished(() => msw.close())
  return { api, baseUrl, client: createClient({ baseUrl, schema: blog }) }
}
