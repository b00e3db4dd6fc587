import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { build } from 'esbuild'
import { beforeAll, describe, expect, inject, test } from 'vitest'
import { serve } from '../support/loopback.js'
import { open } from './support/browser.js'
import { jobReport, mocksReport } from './support/expected.js'
import { createFaults } from './support/faults.js'

describe.each([
  ['ky 1 and msw 2', inject('consumers').peers],
  ['ky 2 and msw 3', inject('consumers').next],
])('Chromium, with %s', (_versions, consumer) => {
  const require = createRequire(join(consumer, 'package.json'))
  let scripts

  beforeAll(async () => {
    const options = { absWorkingDir: consumer, entryPoints: ['page.js'], bundle: true, format: 'esm' }
    scripts = {
      '/page.js': (await build({ ...options, write: false })).outputFiles[0].text,
      '/mockServiceWorker.js': readFileSync(require.resolve('msw/mockServiceWorker.js')),
    }
  })

  /** The page, our server and the faults share an origin, so every base URL is relative. */
  async function openPage() {
    const api = require('jsonapi-kit/node').toNodeHandler(require('./blog.js').createBlogServer())
    const faults = createFaults()
    const origin = await serve((request, response) => {
      if (request.url.startsWith('/api/')) return api(request, response)
      if (request.url.startsWith('/faults/')) return faults(request, response)
      const script = scripts[request.url]
      response.setHeader('content-type', `text/${script ? 'javascript' : 'html'}; charset=utf-8`)
      response.end(script ?? '<!doctype html><script type="module" src="/page.js"></script>')
    })
    return open(`${origin}/a/nested/page`)
  }

  test.each(['fetch', 'axios', 'ky'])('does the main job on %s', async (transport) => {
    const page = await openPage()
    expect(await page.evaluate((name) => globalThis.jobs.server(name), transport)).toEqual(jobReport)
  })

  test.each(['fetch', 'axios', 'ky'])(
    'serves the mocks to %s through the service worker',
    async (transport) => {
      const page = await openPage()
      expect(await page.evaluate((name) => globalThis.jobs.mocks(name), transport)).toEqual(mocksReport)
    },
  )
})
