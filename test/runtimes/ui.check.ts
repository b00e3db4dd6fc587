import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { compilers } from '../support/typescript.js'
import { typeErrors } from './support/compile.js'
import { linesOf, titleWrite } from './support/projects.js'
import { openApp, uiProject } from './support/ui.js'

test.each([
  ['React with useQuery', 'use-query.jsx'],
  ['React with useQueries', 'use-queries.jsx'],
  ['React with persisted pages', 'persisted-pages.jsx'],
  ['RTK Query', 'rtk-query.jsx'],
  ['MobX', 'mobx.jsx'],
  ['Vue', 'vue.js'],
  ['Svelte', 'svelte.js'],
])('in %s, a list with cyclic includes is read, refetched, edited and saved', async (_title, entry) => {
  const { api, page, lines, click } = await openApp(entry)
  await lines().toEqual(linesOf())

  await api.renameAuthor('Ada')
  await click('Refetch')
  await lines().toEqual(linesOf({ author: 'Ada' }))

  await page.locator('input').fill('Uno')
  await click('Save')
  await lines().toEqual(linesOf({ author: 'Ada', title: 'Uno' }))
  expect(api.writes).toEqual([titleWrite('Uno')])
})

test('the persister restores pages that setQueryData edited, with their dates and without a request', async () => {
  const { api, page, lines, click } = await openApp('persisted-pages.jsx')
  await lines().toEqual(linesOf())
  const edited = ['Uno (1843) by Zoë: One,Two', linesOf()[1]]

  // The write is left waiting, so the edit is in the cache alone.
  await page.evaluate(() => {
    globalThis.fetch = () => new Promise(() => undefined)
  })
  await page.locator('input').fill('Uno')
  await click('Save')
  await lines().toEqual(edited)
  await expect.poll(() => page.evaluate(() => Object.values(localStorage).join())).toContain('Uno')

  api.reads.length = 0
  await page.reload()
  await lines().toEqual(edited)
  expect(api.reads).toEqual([])
})

test.each(['tree', 'graph'])("equals, clone and toPlain work on a %s in Svelte's $state", async (models) => {
  const { page } = await openApp('runes.svelte.js')
  expect(await page.evaluate((form) => globalThis.walkState(form), models)).toEqual({
    wereEqual: true,
    areEqual: false,
    cloned: linesOf(),
    plain: 'Zoë',
  })
})

describe.each(Object.entries(compilers))("on TypeScript %s, React's hooks", (_version, compiler) => {
  const options = {
    module: 'esnext',
    moduleResolution: 'bundler',
    types: [],
    skipLibCheck: true,
    declaration: false,
  }

  test('take the options of the adapter', async () => {
    expect(await typeErrors(await uiProject(), compiler, ['skipping-hooks.ts'], options)).toBe('')
  })

  test('take them also where the adapter sees another copy of query-core', async () => {
    const folder = await uiProject()
    const copy = join(folder, 'node_modules/jsonapi-kit/node_modules/@tanstack/query-core')
    cpSync(join(folder, 'node_modules/@tanstack/query-core'), copy, { recursive: true })
    onTestFinished(() => rmSync(copy, { recursive: true }))
    // The compiler takes two copies of one version for the same.
    const manifest = JSON.parse(readFileSync(join(copy, 'package.json'), 'utf8'))
    writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, version: '5.90.1' }))
    expect(await typeErrors(folder, compiler, ['hooks.ts'], options)).toBe('')
  })
})
