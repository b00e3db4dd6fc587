import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { resolve } from 'node:path'
import { createClient, unwrap } from 'jsonapi-kit'
import { expect, onTestFinished, test } from 'vitest'
import { blog } from '../../support/blog.js'
import { startPostgres } from '../../support/postgres-server.js'

const SOURCES = {
  'jsonapi-kit/node': resolve('adapters/node.ts'),
  'jsonapi-kit/sql': resolve('adapters/sql.ts'),
  'jsonapi-kit/server': resolve('src/server.ts'),
  'jsonapi-kit': resolve('src/index.ts'),
}

async function startExample(DATABASE_URL = '') {
  const child = spawn('node_modules/.bin/jiti', ['examples/postgres/main.ts'], {
    env: { ...process.env, DATABASE_URL, PORT: '0', JITI_ALIAS: JSON.stringify(SOURCES) },
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  onTestFinished(() => child.kill())
  const [line] = await Promise.race([once(child.stdout, 'data'), once(child, 'exit')])
  return createClient({ baseUrl: new URL(`${line}`.replace('Serving ', '')).origin, schema: blog })
}

test('the example serves an article from PGlite', async () => {
  const articles = (await startExample()).resource('articles')
  expect(unwrap(await articles.list({ include: ['author'] }))).toMatchObject([
    { title: 'Notes', author: { firstName: 'Ada' } },
  ])
})

test('two copies of the example, started at once, share the database that DATABASE_URL names', async () => {
  const postgres = await startPostgres()
  onTestFinished(postgres.stop)
  const [first, second] = await Promise.all([startExample(postgres.url), startExample(postgres.url)])
  unwrap(await first.resource('people').create({ firstName: 'Grace' }))
  expect(unwrap(await second.resource('people').list())).toMatchObject([{ id: '1', firstName: 'Grace' }])
})
