import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import { expect, onTestFinished, test } from 'vitest'
import { recorded, send } from '../../support/recorded.js'

const chromium = process.env.CHROMIUM ?? 'chromium'
const hasChromium = spawnSync(chromium, ['--version']).status === 0

async function bundle() {
  const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url))
  const alias = {
    'jsonapi-kit': pathOf('../../../src/index.ts'),
    'jsonapi-kit/axios': pathOf('../../../adapters/axios.ts'),
    'jsonapi-kit/ky': pathOf('../../../adapters/ky.ts'),
  }
  const entryPoints = [pathOf('browser-page.js')]
  const { outputFiles } = await build({ entryPoints, alias, bundle: true, format: 'esm', write: false })
  return outputFiles[0].text
}

function open(url) {
  const profile = mkdtempSync(join(tmpdir(), 'jsonapi-kit-'))
  const flags = [
    '--headless',
    '--disable-gpu',
    '--disable-quic',
    '--disable-background-networking',
    '--no-proxy-server',
    // No name resolves, so the browser's own services reach nothing.
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    `--user-data-dir=${profile}`,
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ]
  const browser = spawn(chromium, [...flags, url], { stdio: 'ignore' })
  const exited = once(browser, 'exit')
  onTestFinished(async () => {
    browser.kill()
    await exited
    rmSync(profile, { recursive: true, force: true, maxRetries: 10 })
  })
}

function answerApi(response, { url, method, headers }) {
  const status = Number(url.slice('/api/'.length))
  if (status) return send(response, status, '', status < 400 ? { location: '/api/new/boats' } : {})
  const document = { data: null, links: { next: '?page=2' }, meta: { own: headers['x-own'] ?? null } }
  send(response, method === 'POST' ? 201 : 200, document)
}

test.skipIf(!hasChromium)('in a browser, each transport gives the same result for a redirect', async () => {
  const script = await bundle()
  let report
  const reported = new Promise((resolve) => {
    report = resolve
  })
  const { url } = await recorded((response, request) => {
    if (request.url.startsWith('/api/')) return answerApi(response, request)
    if (request.url === '/page.js') return send(response, 200, script, { 'content-type': 'text/javascript' })
    if (request.url === '/report') report(JSON.parse(request.body))
    send(response, 200, '<script type="module" src="/page.js"></script>', { 'content-type': 'text/html' })
  })
  open(url)

  const interceptor = { postByGet: 'redirected', patchDirect: 200, next: '/api/new/boats?page=2' }
  const each = {
    ...interceptor,
    patchByGet: 'redirected',
    postKept: 201,
    refused: 'connection',
    odd: 999,
    removed: null,
  }
  expect(await reported).toEqual({ interceptor, fetch: each, axios: each, ky: each })
})
