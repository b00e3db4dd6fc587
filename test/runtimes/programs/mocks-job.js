import { createClient } from 'jsonapi-kit'
import { createMockApi } from 'jsonapi-kit/mocks'
import { schema, seed } from './blog.js'
import { summarize, useApi } from './job.js'

/** Runs the job against the mocks, which `intercept` hands to msw. */
export async function runMocksJob(options, intercept) {
  const api = createMockApi({ schema, seed, baseUrl: options.baseUrl })
  await intercept(api.handlers)
  const report = await useApi(options)
  const client = createClient({ timeout: 0, ...options })
  api.failNext({ status: 503 })
  const fault = summarize(await client.get('/articles'))
  api.failNext({ network: true })
  return { ...report, fault, lost: summarize(await client.get('/articles')) }
}
