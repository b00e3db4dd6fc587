import { once } from 'node:events'
import { get as httpGet } from 'node:http'
import { join } from 'node:path'
import { checkDocument, MEDIA_TYPE } from 'jsonapi-kit'
import { toOpenApi } from 'jsonapi-kit/openapi'
import { expect, test } from 'vitest'
import { described, library } from '../openapi/to-openapi-support.js'
import { blog } from '../support/blog.js'
import { folderWith, runCli, startCli } from '../support/cli.js'
import { corpus, hasCorpus } from '../support/corpus.js'
import { serve } from '../support/loopback.js'

const BLOG = JSON.stringify(toOpenApi(blog))
const MODULE = `import { attr, defineSchema, toOne } from 'jsonapi-kit'
import { z } from 'zod'
const date = z.codec(z.iso.date(), z.date(), { decode: (text) => new Date(text), encode: (day) => day.toISOString().slice(0, 10) })
export const schema = defineSchema({
  people: {
    attributes: { born: date, pin: z.string().refine((text) => text === 'only this') },
    relationships: { parent: toOne('people', { nullable: true }), desk: toOne('desks', { inverse: 'owner' }) },
  },
  desks: { relationships: { owner: toOne('people') } },
})`

/** Starts the server on a free port, in a folder with these files. */
async function started(args, files = { 'api.json': BLOG }) {
  const child = startCli(['serve', ...args, '--port', '0'], { cwd: folderWith(files) })
  let stderr = ''
  child.stderr.on('data', (text) => {
    stderr += text
  })
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.once('data', (text) => resolve(`${text}`.trim()))
    child.once('close', () => reject(new Error(stderr)))
  })
  async function stop() {
    child.kill('SIGTERM')
    const [code] = await once(child, 'close')
    return { code, stderr }
  }
  return { url, stop, read: async (path) => (await fetch(url + path)).json() }
}

const linked = (resource, name) =>
  [resource.relationships[name].data ?? []]
    .flat()
    .map(({ id }) => id)
    .join()

test('a description is served on loopback with linked data that is the same each time', async () => {
  const files = { 'api.json': JSON.stringify(described(library).document) }
  const [first, second] = await Promise.all([started(['api.json'], files), started(['api.json'], files)])
  expect(first.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/)
  const path = '/shelf/novels?include=written-by.loans'
  const document = await first.read(path)
  expect(checkDocument(document, { schema: library })).toEqual([])
  expect(document.data.map((novel) => linked(novel, 'written-by'))).toEqual(['1', '1', '2', '2', '3'])
  expect(document.data.map((novel) => linked(novel, 'sequel'))).toEqual(['', '1', '1', '2', '2'])
  expect(document.data[1].attributes).toMatchObject({ title: 'title 2', 'page-count': 2, ISBN: 'isbn 2' })
  expect(JSON.stringify(await second.read(path)).replaceAll(second.url, first.url)).toBe(
    JSON.stringify(document),
  )
  expect(await first.stop()).toEqual({
    code: 0,
    stderr: 'Serving 15 resources of 3 types: /atlases /shelf/novels /people\nGET /shelf/novels 200\n',
  })
})

test('an attribute that cannot be made up is a warning, and is still checked in a write', async () => {
  const { url, read, stop } = await started(['schema.ts', '--count', '3'], { 'schema.ts': MODULE })
  const { data } = await read('/people')
  expect(data.map((person) => linked(person, 'desk'))).toEqual(['1', '2', '3'])
  expect(data[0].attributes).toEqual({ born: '2024-01-02' })
  const patch = (pin) =>
    fetch(`${url}/people/1`, {
      method: 'PATCH',
      headers: { 'content-type': MEDIA_TYPE },
      body: JSON.stringify({ data: { type: 'people', id: '1', attributes: { pin } } }),
    })
  expect([(await patch('no')).status, (await patch('only this')).status]).toEqual([422, 200])
  expect((await stop()).stderr).toMatch(/^warning: no value could be made up for people\.pin/)
})

test('pages from this machine get CORS, and all others are refused', async () => {
  const { url } = await started(['api.json'])
  const origin = 'http://localhost:5173'
  const asks = {
    'access-control-request-method': 'PATCH',
    'access-control-request-headers': 'content-type,authorization',
  }
  const preflight = await fetch(`${url}/tags/1`, { method: 'OPTIONS', headers: { origin, ...asks } })
  expect(Object.fromEntries(preflight.headers)).toMatchObject({
    'access-control-allow-origin': origin,
    'access-control-allow-methods': expect.stringContaining('PATCH'),
    'access-control-allow-headers': 'content-type,authorization',
  })
  const body = '{"data":{"type":"tags","attributes":{"label":"new"}}}'
  const post = (from) =>
    fetch(`${url}/tags`, { method: 'POST', body, headers: { origin: from, 'content-type': MEDIA_TYPE } })
  for (const foreign of ['https://localhost.example.com', 'null']) {
    const { status, headers } = await post(foreign)
    expect([status, headers.get('access-control-allow-origin')]).toEqual([403, null])
  }
  expect(Object.fromEntries((await post(origin)).headers)).toMatchObject({
    location: `${url}/tags/6`,
    'access-control-expose-headers': expect.stringContaining('Location'),
    vary: 'Accept, Origin',
  })
  const missing = await fetch(`${url}/nothing`, { headers: { origin } })
  expect([missing.status, missing.headers.get('access-control-allow-origin')]).toEqual([404, origin])
  const [renamed] = await once(httpGet(`${url}/tags`, { headers: { host: 'example.com' } }), 'response')
  expect(renamed.resume().statusCode).toBe(403)
})

test('the routes of a module are answered, in the manner of a preset', async () => {
  const routes = `export const routes = {
    'GET /desks/{id}/sitters': { reply: { kind: 'many', types: ['people'] } },
    'GET /health': { reply: { kind: 'json' }, example: { up: true } },
    'POST /people/{id}/promote': { reply: { kind: 'json' } },
  }`
  const { url, read } = await started(['schema.ts', '--preset', 'flask'], {
    'schema.ts': `${MODULE}\n${routes}`,
  })
  expect(await read('/desks/2/sitters')).toMatchObject({ data: [{ id: '2' }], meta: { count: 1 } })
  expect(await read('/health')).toEqual({ up: true })
  const refused = await fetch(`${url}/people/1/promote`, { method: 'POST' })
  expect([refused.status, await refused.text()]).toEqual([
    501,
    expect.stringContaining('POST /people/{id}/promote'),
  ])
})

test('the operations of a description are answered', async () => {
  const description = JSON.parse(BLOG)
  const content = { 'application/json': { schema: { type: 'object' }, example: { up: true } } }
  description.paths['/health'] = { get: { responses: { 200: { description: 'Up', content } } } }
  const { read } = await started(['api.json', '--filter-dialect', 'rsql'], {
    'api.json': JSON.stringify(description),
  })
  expect(await read('/health')).toEqual({ up: true })
  expect((await read('/tags?filter=id=in=(2,3)')).data).toMatchObject([{ id: '2' }, { id: '3' }])
})

const ada = { type: 'people', id: '9' }
test.each([
  [
    'models by type, in YAML',
    'people: [{ id: 9, firstName: Ada }]\narticles:\n  - { title: Notes, author: 9 }',
  ],
  [
    'a list of nested models with wire names',
    JSON.stringify([{ type: 'articles', title: 'Notes', author: { ...ada, 'first-name': 'Ada' } }]),
  ],
  [
    'a JSON:API document',
    JSON.stringify({
      data: {
        type: 'articles',
        id: '1',
        attributes: { title: 'Notes' },
        relationships: { author: { data: ada }, tags: { data: [{ type: 'tags', id: '4' }] } },
      },
      included: [{ ...ada, attributes: { 'first-name': 'Ada' } }],
    }),
  ],
])('a seed may be %s', async (_, seed) => {
  const { read } = await started(['api.json', '--seed', 'seed'], { 'api.json': BLOG, seed })
  expect(await read('/articles?include=author')).toMatchObject({
    data: [{ id: '1', attributes: { title: 'Notes', views: 0 } }],
    included: [{ ...ada, attributes: { 'first-name': 'Ada' } }],
  })
})

test.each([
  ['{"person":[]}', '#/person: the schema has no type "person"'],
  ['{"tags":[{"name":"a"}]}', '#/tags/0/name: tags has no field "name"'],
  ['{"tags":[{"label":1}]}', '#/tags/0/label: Invalid input: expected string, received number'],
  ['{"tags":[{"id":1},{"id":"1"}]}', '#/tags/1: this resource is also at /tags/0'],
  [
    '{"tags":[{"id":9007199254740993}]}',
    '#/tags/0/id: an id must be text that a URL can hold, or a whole number below 2^53',
  ],
  [
    '{"tags":[{"id":1,"label":"a"}],"articles":[{"tags":[{"id":1,"label":"b"}]}]}',
    '#/articles/0/tags/0: another copy of this resource has a different label',
  ],
  ['{"articles":[{"author":"7"}]}', '#/articles/0/author: the seed has no people "7"'],
  [
    '{"articles":[{"id":1,"comments":[1]}],"comments":[{"id":1,"article":null}]}',
    ': comments "1", "article": another model says otherwise through the inverse',
  ],
])('the seed %s is refused with its place', async (seed, message) => {
  const cwd = folderWith({ 'api.json': BLOG, 'seed.json': seed })
  const result = await runCli(['serve', 'api.json', '--seed', 'seed.json', '--port', '0'], { cwd })
  expect(result).toEqual({ code: 1, stdout: '', stderr: `error: seed.json${message}\n` })
})

test('a port in use, a bad port and Swagger 2 are named', async () => {
  const { port } = new URL(await serve(() => undefined))
  const results = await Promise.all([
    runCli(['serve', '-', '--port', port], { input: BLOG }),
    runCli(['serve', '-', '--port', '70000']),
    runCli(['serve', '-'], { input: 'swagger: "2.0"' }),
  ])
  expect(results.map(({ code, stderr }) => `${code} ${stderr}`)).toEqual([
    `1 error: cannot listen on port ${port}: it is in use; --port 0 takes a free one\n`,
    '2 error: --port must be a whole number from 0 to 65535\n',
    '1 error: standard input: Swagger 2 is not supported; convert it to OpenAPI 3.0 or 3.1 first\n',
  ])
})

test.skipIf(!hasCorpus).each([
  ['datacite.yaml', '/dois?include=client'],
  ['haddowg-music-catalog.json', '/albums?include=artist'],
  ['jsonapidotnetcore.json', '/api/todoItems?include=owner'],
  ['prowler-drf-spectacular-jsonapi.yaml', '/api/v1/scans?include=provider'],
  ['up-bank.json', '/transactions?include=account'],
])('%s of the corpus is served with every value made up', async (name, path) => {
  const { read, stop } = await started([join(corpus, 'openapi', name)])
  const { data, included } = await read(path)
  expect([data.length, included.length > 1]).toEqual([5, true])
  expect((await stop()).stderr).not.toContain('could be made up')
})
