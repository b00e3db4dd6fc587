import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, inject, test } from 'vitest'
import { open } from './support/browser.js'
import { checkout, start } from './support/run.js'

describe('the browser example, on the packed library', () => {
  let server
  beforeAll(async () => {
    const folder = join(inject('consumers').peers, 'example')
    cpSync(join(checkout, 'examples/browser'), folder, { recursive: true })
    server = await start(process.execPath, ['serve.js'], folder, { PORT: '0' })
  })
  afterAll(() => server?.stop())

  const openApp = () => open(server.line.match(/http\S+/)[0])
  const textsOf = (page, selector) => expect.poll(() => page.locator(selector).allTextContents())

  async function publish(page, title, summary) {
    await page.getByLabel('Title').fill(title)
    await page.getByLabel('Summary').fill(summary)
    await page.getByLabel('Author').selectOption('Priya Raman')
    await page.getByRole('button', { name: 'Publish' }).click()
  }

  test('pages through the articles, with their authors and tags', async () => {
    const page = await openApp()
    const [previous, next] = ['Previous', 'Next'].map((name) => page.getByRole('button', { name }))
    await textsOf(page, '#position').toEqual(['Page 1 of 3, 10 articles'])
    await textsOf(page, 'li:nth-child(2) :is(.title, span)').toEqual([
      'Ask for less',
      'Jonas Lindqvist',
      'queries',
      'types',
    ])
    expect(await previous.isDisabled()).toBe(true)

    await next.click()
    await next.click()
    await textsOf(page, '.title').toEqual(['Send only what changed', 'Stale no longer'])
    expect(await next.isDisabled()).toBe(true)

    await previous.click()
    await textsOf(page, '#position').toEqual(['Page 2 of 3, 10 articles'])
  })

  test("shows the server's errors beside their fields, and lists the article once it is accepted", async () => {
    const page = await openApp()
    await publish(page, 'Ask for less', 'Short')
    await textsOf(page, '.error').toEqual([
      'Another article has this title.',
      'The editors want at least three words.',
      '',
    ])

    await publish(page, 'A new article', 'It has enough words.')
    await textsOf(page, 'li:first-child :is(.title, .author)').toEqual(['A new article', 'Priya Raman'])
    await textsOf(page, '.error').toEqual(['', '', ''])
  })

  test("shows the schema's errors in the same place", async () => {
    const page = await openApp()
    await publish(page, '', 'It has enough words.')
    await textsOf(page, '.error').toEqual(['Give the article a title.', '', ''])
  })
})
