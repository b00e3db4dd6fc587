import { chromium as playwright } from 'playwright-core'
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest'
import { chromium } from './binaries.js'

let browser
beforeAll(async () => {
  const args = [
    '--disable-gpu',
    '--disable-quic',
    // No name resolves, so the browser's own services reach nothing.
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    '--no-proxy-server',
  ]
  browser = await playwright.launch({ executablePath: chromium(), args })
})
afterAll(() => browser?.close())

/** Opens a page in a new profile for the length of one test, which fails if the page has an uncaught error. */
export async function open(url) {
  const page = await browser.newPage()
  const uncaught = []
  page.on('pageerror', (error) => uncaught.push(error)).setDefaultTimeout(120_000)
  onTestFinished(async () => {
    await page.close()
    expect(uncaught).toEqual([])
  })
  await page.goto(url)
  return page
}
