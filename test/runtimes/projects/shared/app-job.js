// What an app does, for the runtimes that lack some web standards. It reports; support/app-job.ts judges.
import { QueryClient } from '@tanstack/query-core'
import { bearerAuth, createClient, fieldErrors, track, unwrap } from 'jsonapi-kit'
import { atomic } from 'jsonapi-kit/atomic'
import { contains } from 'jsonapi-kit/filter'
import { createQueries } from 'jsonapi-kit/tanstack-query'
import { cyclic, describeArticle, schema } from './schema.js'

function summarize({ kind, reason, status, error }) {
  if (kind === 'UnknownError') return `${kind} ${error.code}`
  return `${kind} ${reason ?? status}`
}

async function editList(client) {
  const queryClient = new QueryClient()
  const query = createQueries(client).resource('articles').list(cyclic)
  const list = await queryClient.fetchQuery(query)
  await queryClient.refetchQueries()
  const isKept = queryClient.getQueryData(query.queryKey) === list

  const draft = track(list[0])
  draft.title = 'Uno ✓'
  unwrap(await client.resource('articles').update(draft))
  const saved = await queryClient.fetchQuery(query)
  queryClient.clear()
  return { read: list.map(describeArticle), isKept, saved: saved.map(describeArticle) }
}

async function callServer(client) {
  const articles = client.resource('articles')
  const titlesOf = (response) => unwrap(response).map(({ title }) => title)
  const body = { data: { type: 'people', attributes: { name: 5 } } }
  return {
    pages: titlesOf(await articles.all({ page: { size: 1 } })),
    filtered: titlesOf(await articles.list({ filter: contains('title', 'o ✓') })),
    atomic: summarize(await atomic(client, ({ add }) => [add({ type: 'people', name: 'Mary' })])),
    missing: summarize(await articles.get('99')),
    refused: Object.keys(fieldErrors(await client.request('POST', '/people', { body }))),
  }
}

async function followLinks(client) {
  const { strangers } = (await client.get('/strangers')).body.meta
  const echo = await client.get('/echo?kept=a%3D%3D', { params: { myText: 'a:b@c & d=e+f #ü' } })
  return {
    echo: echo.body.meta,
    linked: unwrap(await client.all('/linked/list')).map(({ id }) => id),
    strangers: (await Promise.all(strangers.map((link) => client.follow(link)))).map(({ kind }) => kind),
  }
}

async function meetFaults(client) {
  const controller = new AbortController()
  const aborted = client.get('/stall/aborted', { signal: controller.signal })
  await client.get('/opened/aborted')
  controller.abort()
  await client.get('/closed/aborted')
  return {
    aborted: summarize(await aborted),
    abortedBefore: summarize(await client.get('/stall/before', { signal: controller.signal })),
    timeout: summarize(await client.get('/stall/timeout', { timeout: 100 })),
    html: summarize(await client.get('/html')),
    reset: summarize(await client.get('/reset')),
  }
}

async function recover(client) {
  const auth = bearerAuth({ token: () => 'old', refresh: async () => 'new' })
  return {
    retried: summarize(await client.get('/busy-once', { retry: { delay: 1 } })),
    refreshed: summarize(await client.extend({ middleware: [auth] }).get('/private')),
    tooLarge: summarize(await client.get('/strangers', { maxBodyBytes: 10 })),
  }
}

export async function runAppJob(origin, transport) {
  const clientAt = (path, options) => createClient({ baseUrl: origin + path, transport, ...options })
  const typed = clientAt('/api', { schema, models: 'tree', filterDialect: 'json' })
  return {
    ...(await editList(typed)),
    ...(await callServer(typed)),
    ...(await followLinks(clientAt('/odd'))),
    ...(await meetFaults(clientAt('/faults'))),
    ...(await recover(clientAt('/odd'))),
  }
}
