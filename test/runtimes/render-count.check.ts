import { expect, test } from 'vitest'
import { openApp } from './support/ui.js'

test('with 100 queries on screen, renaming an author costs one PATCH and one render of each of their rows', async () => {
  const { api, page, click } = await openApp('render-count.jsx')
  await expect.poll(() => page.locator('output').allTextContents(), { timeout: 60_000 }).toEqual(['99'])
  await expect.poll(() => page.locator('li').count()).toBe(120)
  await page.evaluate('renders.length = 0')
  api.reads.length = 0

  await click('Rename')
  await page.getByRole('button', { name: 'Saved' }).waitFor()
  // A refetch would have begun before this request.
  await page.evaluate("fetch('/api/people/6').then(() => new Promise(requestAnimationFrame))")

  expect(await page.locator('li', { hasText: 'by Grace' }).count()).toBe(6)
  const rows = ['25', '45', '5']
  expect((await page.evaluate('renders')).sort()).toEqual(
    ['query', 'watch'].flatMap((list) => rows.map((id) => `${list} ${id}`)),
  )
  expect([api.writes.length, api.reads]).toEqual([1, ['/people/6']])
})
