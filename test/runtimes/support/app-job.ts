// The server side of projects/shared/app-job.js, and what that must report.
import { expect } from 'vitest'
import { serve } from '../../support/loopback.js'
import { createFaults } from './faults.js'
import { linesOf, loadFrom, titleWrite } from './projects.js'

/** Each page leads to the next by another form of relative link. */
const nextLinks = {
  first: '?page[after]=YQ==',
  'YQ==': '/odd/linked/list?page[after]=b',
  b: '../linked/list?page[after]=c',
  c: 'list?page[after]=d',
}

function createOddRoutes(stranger) {
  const { host } = new URL(stranger)
  let tries = 0
  return {
    '/odd/echo': (url) => ({ meta: Object.fromEntries(url.searchParams) }),
    '/odd/linked/list'(url) {
      const id = url.searchParams.get('page[after]') ?? 'first'
      return { data: [{ type: 'pages', id }], links: { next: nextLinks[id] ?? null } }
    },
    '/odd/strangers': (_url, { headers }) => ({
      meta: { strangers: [`${stranger}/a`, `//${host}/a`, `http://${headers.host}@${host}/a`] },
    }),
    '/odd/busy-once': () => ({ status: ++tries === 1 ? 503 : 200 }),
    '/odd/private': (_url, { headers }) => ({ status: headers.authorization === 'Bearer new' ? 200 : 401 }),
  }
}

const report = {
  read: linesOf(),
  isKept: true,
  saved: linesOf({ title: 'Uno ✓' }),
  pages: ['Uno ✓', 'Two'],
  filtered: ['Uno ✓'],
  atomic: 'Success 200',
  missing: 'ServerError 404',
  refused: ['name'],
  echo: { kept: 'a==', myText: 'a:b@c & d=e+f #ü' },
  linked: ['first', 'YQ==', 'b', 'c', 'd'],
  strangers: ['UnknownError', 'UnknownError', 'UnknownError'],
  aborted: 'NetworkError aborted',
  abortedBefore: 'NetworkError aborted',
  timeout: 'NetworkError timeout',
  html: 'UnknownError html-body',
  reset: 'NetworkError connection',
  retried: 'Success 200',
  refreshed: 'Success 200',
  tooLarge: 'UnknownError body-too-large',
}

/** Serves the API of an installed project, and judges the report that `runJob` gives for its origin. */
export async function checkAppJob(folder, runJob) {
  const strayed = []
  const stranger = await serve((request, response) => response.end(String(strayed.push(request.url))))
  const api = loadFrom(folder, './api.js').createApi()
  const faults = createFaults()
  const routes = createOddRoutes(stranger)
  const origin = await serve((request, response) => {
    if (request.url.startsWith('/api/')) return api.handle(request, response)
    if (request.url.startsWith('/faults/')) return faults(request, response)
    const url = new URL(request.url, origin)
    const { status = 200, ...document } = routes[url.pathname]?.(url, request) ?? { status: 404 }
    response.writeHead(status, { 'content-type': 'application/vnd.api+json' })
    response.end(JSON.stringify({ meta: {}, ...document }))
  })

  expect(await runJob(origin)).toEqual(report)
  expect(api.writes).toEqual([titleWrite('Uno ✓')])
  expect(strayed).toEqual([])
}
