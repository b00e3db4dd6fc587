import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { listen } from '../support/loopback.js'
import { open } from './support/browser.js'
import { installProject, linesOf, loadFrom, titleWrite } from './support/projects.js'
import { run, start } from './support/run.js'

const next = 'node_modules/.bin/next'

async function freePort() {
  const { url, close } = await listen()
  await close()
  return new URL(url).port
}

describe('Next.js, through next build', () => {
  let folder
  let api
  let listener
  let server
  let origin
  beforeAll(async () => {
    folder = await installProject('nextjs')
    api = loadFrom(folder, './api.js').createApi()
    listener = await listen(api.handle)
    writeFileSync(join(folder, 'origin.json'), JSON.stringify(listener.url))
    await run(process.execPath, [next, 'build'], folder)

    const port = await freePort()
    server = await start(process.execPath, [next, 'start', '-H', '127.0.0.1', '-p', port], folder)
    origin = `http://127.0.0.1:${port}`
  })
  afterAll(() => {
    server?.stop()
    return listener?.close()
  })

  const headingOf = async (path, init) =>
    (await (await fetch(origin + path, init)).text()).match(/<h1>(.*?)</)?.[1]

  test('prerenders a page that reads, but none that uses no-store or headers()', async () => {
    const { routes } = JSON.parse(readFileSync(join(folder, '.next/prerender-manifest.json'), 'utf8'))
    const paths = Object.keys(routes).filter((path) => !path.startsWith('/_'))
    expect(paths.sort()).toEqual(['/hidden', '/login', '/prerendered'])
    expect(await headingOf('/prerendered')).toBe('Two')
  })

  test('follows a redirect() from a middleware, and passes on the headers of each request', async () => {
    expect(await headingOf('/account')).toBe('Sign in')
    expect(await headingOf('/account', { headers: { 'x-user': '1' } })).toBe('Zoë')
  })

  test('sends equal GETs once for each render', async () => {
    api.reads.length = 0
    expect([await headingOf('/'), await headingOf('/')]).toEqual(['2', '2'])
    expect(api.reads).toHaveLength(2)
  })

  test('gives a server component models that have their links but no symbols', async () => {
    expect(await headingOf('/hidden')).toBe(`0 symbols, ${listener.url}/api/articles/2`)
  })

  test("finds no fault with a tree as a prop, in React's development build", async () => {
    const args = ['--conditions=react-server', 'check-props.js', `${listener.url}/api`]
    expect(JSON.parse(await run(process.execPath, args, folder))).toEqual({
      tree: [],
      control: [expect.stringContaining('symbol properties')],
    })
  })

  test('hands a list with cyclic includes to a client component, where it is refetched, edited and saved', async () => {
    const page = await open(origin)
    const lines = () => expect.poll(() => page.locator('li').allTextContents())
    await lines().toEqual(linesOf())

    await api.renameAuthor('Ada')
    await page.getByRole('button', { name: 'Refetch' }).click()
    await lines().toEqual(linesOf({ author: 'Ada' }))

    await page.locator('input').fill('Uno')
    await page.getByRole('button', { name: 'Save' }).click()
    await lines().toEqual(linesOf({ author: 'Ada', title: 'Uno' }))
    expect(api.writes).toEqual([titleWrite('Uno')])
  })
})
