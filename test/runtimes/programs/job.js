// The library's main job, using only what every runtime has. It reports; the checks judge.
import { createClient, fieldErrors, match, track, unwrap } from 'jsonapi-kit'
import { atomic } from 'jsonapi-kit/atomic'
import { contains } from 'jsonapi-kit/filter'
import { schema } from './blog.js'

export function summarize(response) {
  const detail = match(response, {
    Success: ({ status }) => status,
    ServerError: ({ status }) => status,
    NetworkError: ({ reason }) => reason,
    UnknownError: ({ error }) => error.code,
  })
  return `${response.kind} ${detail}`
}

/** Reads and writes a blog that is as it was seeded. */
export async function useApi(options) {
  const client = createClient({ timeout: 0, ...options })
  const typed = client.extend({ schema, filterDialect: 'json' })
  const articles = typed.resource('articles')

  const article = unwrap(await client.get('/articles/1', { include: ['author', 'comments.author'] }))
  const [comment] = article.comments
  const created = await articles.create({ title: 'Note G', author: article.author })
  const draft = Object.assign(track(unwrap(created)), { title: 'Note G, revised' })
  const updated = unwrap(await articles.update(draft, { include: ['author'] }))
  const refused = await client.patch('/articles/1', { type: 'articles', id: '1', title: '' })
  return {
    read: {
      title: article.title,
      author: article.author.name,
      commenter: comment.author.name,
      isCycle: comment.article === article,
    },
    created: summarize(created),
    updated: { title: updated.title, author: updated.author.name },
    filtered: unwrap(await articles.list({ filter: contains('title', 'G, r') })).map(({ title }) => title),
    atomic: summarize(await atomic(typed, ({ add }) => [add({ type: 'people', name: 'Mary' })])),
    missing: summarize(await articles.get('99')),
    refused: { result: summarize(refused), fields: Object.keys(fieldErrors(refused)) },
  }
}

/** Calls the routes of support/faults.ts. Waiting for `closed` hangs if a connection is left open. */
async function meetFaults(options) {
  const client = createClient({ timeout: 0, ...options })
  const waitFor = async (path) => (await fetch(`${options.baseUrl}/${path}`)).text()

  const controller = new AbortController()
  const aborted = client.get('/stall/aborted', { signal: controller.signal })
  await waitFor('opened/aborted')
  controller.abort()
  await waitFor('closed/aborted')

  const tooLarge = await client.get('/flood/too-large', { maxBodyBytes: 1000 })
  await waitFor('closed/too-large')

  return {
    aborted: summarize(await aborted),
    tooLarge: summarize(tooLarge),
    timeout: summarize(await client.get('/stall/timeout', { timeout: 100 })),
    html: summarize(await client.get('/html')),
    reset: summarize(await client.get('/reset')),
  }
}

export async function runJob({ baseUrl, faultsUrl, transport }) {
  return {
    ...(await useApi({ baseUrl, transport })),
    ...(await meetFaults({ baseUrl: faultsUrl, transport })),
  }
}
