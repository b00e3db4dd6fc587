// Runs the apps of ../projects/ui in Chromium, beside our own server.
import { readFileSync } from 'node:fs'
import { build } from 'esbuild'
import { expect, onTestFinished } from 'vitest'
import { serve } from '../../support/loopback.js'
import { open } from './browser.js'
import { installProject, loadFrom } from './projects.js'

let installing

/** The project's folder. It is installed once for each file of checks. */
export function uiProject() {
  installing ??= installProject('ui')
  return installing
}

function sveltePlugin(folder) {
  const { compile, compileModule } = loadFrom(folder, 'svelte/compiler')
  function load({ path }) {
    const compiler = path.endsWith('.js') ? compileModule : compile
    return { contents: compiler(readFileSync(path, 'utf8'), { filename: path, dev: true }).js.code }
  }
  return { name: 'svelte', setup: (bundler) => bundler.onLoad({ filter: /\.svelte(\.js)?$/ }, load) }
}

/** Opens an app's development build, which has each framework's own checks. A warning from one fails the test. */
export async function openApp(entry) {
  const folder = await uiProject()
  const { outputFiles } = await build({
    absWorkingDir: folder,
    entryPoints: [`./${entry}`],
    bundle: true,
    format: 'esm',
    jsx: 'automatic',
    conditions: ['development'],
    plugins: [sveltePlugin(folder)],
    write: false,
  })
  const api = loadFrom(folder, './api.js').createApi()
  const origin = await serve((request, response) => {
    if (request.url.startsWith('/api/')) return api.handle(request, response)
    const isScript = request.url === '/app.js'
    response.setHeader('content-type', `text/${isScript ? 'javascript' : 'html'}; charset=utf-8`)
    response.end(
      isScript ? outputFiles[0].text : '<main></main><script type="module" src="/app.js"></script>',
    )
  })
  const page = await open(origin)
  onTestFinished(async () => {
    const complaints = (await page.consoleMessages()).filter((each) => /error|warning/.test(each.type()))
    expect(complaints.map((each) => each.text())).toEqual([])
  })
  const lines = () => expect.poll(() => page.locator('li').allTextContents())
  const click = (name) => page.getByRole('button', { name }).click()
  return { api, page, lines, click }
}
