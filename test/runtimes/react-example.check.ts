import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { open } from './support/browser.js'
import { installAround } from './support/projects.js'
import { checkout, run, start } from './support/run.js'

const START_VITE = `
  const { createServer } = await import('vite')
  const server = await (await createServer({ logLevel: 'error' })).listen()
  console.log(server.resolvedUrls.local[0])`

describe('the React example, on the packed library', () => {
  let folder
  let vite
  beforeAll(async () => {
    folder = await installAround(join(checkout, 'examples/react'))
    vite = await start(process.execPath, ['--input-type=module', '--eval', START_VITE], folder, { PORT: '0' })
  })
  afterAll(() => vite?.stop())

  /** The page, with the writes and reads that it has sent. */
  async function openApp() {
    const page = await open(vite.line)
    const sent = []
    page.on('request', (request) => request.url().includes('/api/') && sent.push(request.method()))
    return {
      page,
      sent,
      shows: (selector) => expect.poll(() => page.locator(selector).allTextContents()),
      press: (name) => page.getByRole('button', { name, exact: true }).click(),
      follow: (name) => page.getByRole('link', { name, exact: true }).click(),
    }
  }

  test('has no type error', async () => {
    expect(await run(process.execPath, [join(checkout, 'node_modules/typescript/bin/tsc')], folder)).toBe('')
  })

  test('lists, pages and filters the articles, with their authors and tags', async () => {
    const { page, shows, follow } = await openApp()
    await shows('li:nth-child(2) :is(h2, b, .tag)').toEqual([
      'Ask for less',
      'Jonas Lindqvist',
      'queries',
      'types',
    ])
    await follow('Page 3')
    await shows('li h2').toEqual(['Stale no longer', 'Includes that the compiler checks'])

    await page.getByLabel('Author').selectOption('Jonas Lindqvist')
    await shows('li h2').toEqual(['Ask for less'])
    await page.getByLabel('Tag', { exact: true }).selectOption('mocks')
    await shows('.note').toEqual(['No articles match. Show all'])
    await page.goBack()
    await shows('li h2').toEqual(['Ask for less'])
  })

  test('shows that an article is loading, then its comments, and says if there is no such article', async () => {
    const { page, shows, follow } = await openApp()
    await page.getByRole('link', { name: 'Ask for less' }).waitFor()
    await page.evaluate(() => {
      window.seen = []
      const note = () => window.seen.push(document.querySelector('main').textContent)
      new MutationObserver(note).observe(document.body, { childList: true, subtree: true })
    })
    await follow('One object for each resource')
    await shows('li b').toEqual(['Jonas Lindqvist', 'Mira Okafor'])
    expect(await page.evaluate(() => window.seen)).toContain('Loading…')
    await page.evaluate(() => location.assign('#/articles/99'))
    await shows('.note').toEqual(['There is no such article.'])
  })

  test("creates an article by keyboard alone, past the schema's and the server's field errors", async () => {
    const { page, shows, follow } = await openApp()
    const { keyboard } = page
    await page.getByRole('link', { name: 'Ask for less' }).waitFor()
    for (const key of ['Tab', 'Tab', 'Tab', 'Enter']) await keyboard.press(key)
    await page.getByLabel('Title').waitFor()
    for (const key of ['Tab', 'Enter']) await keyboard.press(key)
    await shows('p.error').toEqual(['Give the article a title.', '', ''])

    await keyboard.type('Ask for less\n')
    await shows('p.error').toEqual([
      'Another article has this title.',
      'The editors want at least three words.',
      '',
    ])

    await keyboard.type(' again')
    await keyboard.press('Tab')
    await keyboard.type('It has enough words.')
    for (const key of ['Tab', 'ArrowDown', 'Tab', 'Space', 'Enter']) await keyboard.press(key)
    await shows('article :is(h1, b, .tag)').toEqual(['Ask for less again', 'Jonas Lindqvist', 'errors'])
    await follow('← All articles')
    await shows('li:first-child h2').toEqual(['Ask for less again'])
  })

  test('edits an article, and deletes it', async () => {
    const { page, shows, press, follow } = await openApp()
    await follow('Ask for less')
    await follow('Edit')
    await page.getByLabel('Title').fill('Ask for more')
    await page.getByLabel('queries').uncheck()
    await press('Save')
    await shows('article :is(h1, .tag)').toEqual(['Ask for more', 'types'])

    page.once('dialog', (dialog) => dialog.accept())
    await press('Delete')
    await shows('li:nth-child(2) h2').toEqual(['Following the next link'])
    await expect.poll(() => page.locator('li').count()).toBe(4)
  })

  test('shows a star before the server answers, and takes it back if the server fails', async () => {
    const { page, sent, shows } = await openApp()
    const star = page.getByRole('button', { name: 'Star Following the next link' })
    await star.waitFor()
    await page.getByLabel('Server fails').check()
    await star.evaluate((button) => {
      window.seen = []
      new MutationObserver(() => window.seen.push(button.ariaPressed)).observe(button, { attributes: true })
    })
    await star.click()
    await shows('[role=alert]').toEqual(['Not saved'])
    expect(await page.evaluate(() => window.seen)).toEqual(['true', 'false'])

    await page.getByLabel('Server fails').uncheck()
    await Promise.all([
      page.waitForResponse((response) => response.request().method() === 'PATCH'),
      star.click(),
    ])
    await shows('[role=alert]').toEqual([])
    expect([
      await star.getAttribute('aria-pressed'),
      sent.filter((method) => method === 'PATCH').length,
    ]).toEqual(['true', 2])
  })

  test('offers to try again after a failed read', async () => {
    const { page, shows, press, follow } = await openApp()
    await page.getByRole('link', { name: 'Ask for less' }).waitFor()
    await page.getByLabel('Server fails').check()
    await follow('Page 2')
    await shows('[role=alert]').toEqual(['This could not be loaded.Try again'])
    await page.getByLabel('Server fails').uncheck()
    await press('Try again')
    await shows('li:first-child h2').toEqual(['Cycles are fine'])
  })

  test('says that the browser is offline, and loads when it is back', async () => {
    const { page, shows, follow } = await openApp()
    await page.getByRole('link', { name: 'Ask for less' }).waitFor()
    await page.context().setOffline(true)
    await shows('.offline').toHaveLength(1)
    await follow('Page 2')
    await shows('.note').toEqual(['This will load when you are back online.'])
    await page.context().setOffline(false)
    await shows('li:first-child h2, .offline').toEqual(['Cycles are fine'])
  })

  test('refuses a write at once while offline, and keeps the focus in the page', async () => {
    const { page, shows, follow } = await openApp()
    await page.getByLabel('Offline').check()
    await page.getByRole('button', { name: 'Star Ask for less' }).click()
    await shows('.star [role=alert]').toEqual(['Not saved'])
    await follow('Page 2')
    await shows('main:focus').toHaveLength(1)
  })
})
