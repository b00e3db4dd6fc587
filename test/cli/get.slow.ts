import { toNodeHandler } from 'jsonapi-kit/node'
import { createServer, createStore } from 'jsonapi-kit/server'
import { expect, test } from 'vitest'
import { blog } from '../support/blog.js'
import { blogSeed } from '../support/blog-seed.js'
import { runCli } from '../support/cli.js'
import { serve } from '../support/loopback.js'

const serveBlog = () =>
  serve(toNodeHandler(createServer({ schema: blog, sources: createStore(blog, blogSeed()).sources })))
const serveText = (text, status = 200) => serve((_, response) => response.writeHead(status).end(text))
const get = (url, options = '') => runCli(['get', url, ...options.split(' ').filter(Boolean)])

test('a pipe gets the models as JSON, with a cycle cut where the include path ends', async () => {
  const options =
    '--include author --fields articles=title,author --fields people=articles --filter views[gte]=20 --filter author=2 --sort -title'
  const { code, stdout, stderr } = await get(`${await serveBlog()}/articles?sort=nothing`, options)
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' })
  const articles = [
    { type: 'articles', id: '2' },
    { type: 'articles', id: '4' },
  ]
  expect(JSON.parse(stdout)).toEqual([
    { type: 'articles', id: '4', title: 'Docks', author: { type: 'people', id: '2', articles } },
  ])
})

test('the tree shows fields, related models and identifiers', async () => {
  const options =
    '--tree --include comments --fields articles=title,author,comments --fields comments=body,author'
  expect((await get(`${await serveBlog()}/articles/1`, options)).stdout).toBe(`articles 1
├─ title: "Anchors"
├─ author: people 1
└─ comments: [2]
   ├─ comments 1
   │  ├─ body: "First"
   │  └─ author: people 2
   └─ comments 2
      ├─ body: "Second"
      └─ author: null
`)
})

test('--all reads every page with progress, up to --max-pages, and also takes one resource', async () => {
  const url = await serveBlog()
  const [all, cut, one] = await Promise.all([
    get(`${url}/articles`, '--all --page size=3'),
    get(`${url}/articles`, '--all --page size=3 --max-pages 1'),
    get(`${url}/tags/1`, '--all'),
  ])
  expect(JSON.parse(all.stdout).map(({ id }) => id)).toEqual(['1', '2', '3', '4', '5'])
  expect(all.stderr).toBe('Page 1: 3 of 5 resources\nPage 2: 5 of 5 resources\n')
  expect(cut).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining('raise --max-pages') })
  expect(JSON.parse(one.stdout).label).toBe('ships')
})

test('numbers keep their digits, and text cannot steer a terminal', async () => {
  const text = 'a\u001b[2J\u009b\u202e "12345678901234567890"'
  const attributes = `{"n":[9007199254740993,0.1234567890123456789,1e999,1.5],"\\u0007":${JSON.stringify(text)}}`
  const url = await serveText(`{"data":{"type":"a","id":9007199254740995,"attributes":${attributes}}}`)
  const [json, tree] = await Promise.all([get(url), get(url, '--tree')])
  expect(json.stdout.replace(/\s/g, '')).toContain('"n":[9007199254740993,0.1234567890123456789,1e999,1.5]')
  expect(JSON.parse(json.stdout)).toMatchObject({ id: '9007199254740995', '\u0007': text })
  expect(tree.stdout).toContain(
    'a 9007199254740995\n├─ n: [9007199254740993, 0.1234567890123456789, 1e999, 1.5]',
  )
  expect((json.stdout + tree.stdout).replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u)
})

test('what the server includes unasked is shown, and what nothing links to is told', async () => {
  const data = { type: 'a', id: '1', relationships: { b: { data: { type: 'b', id: '1' } } } }
  const document = { data, included: ['1', '2'].map((id) => ({ type: 'b', id, attributes: { n: 1 } })) }
  const url = await serveText(JSON.stringify(document))
  const [models, raw] = await Promise.all([get(url), get(url, '--raw')])
  expect(JSON.parse(models.stdout).b).toEqual({ type: 'b', id: '1', n: 1 })
  expect(models.stderr).toBe(
    'warning: no path leads to 1 included resource; --raw shows the whole document\n',
  )
  expect(JSON.parse(raw.stdout)).toEqual(document)
})

test('a refusal fails without the credential or the query, even if the server repeats them', async () => {
  const url = await serveText('{"errors":[{"detail":"No: hunter22, s3cret"}]}', 401)
  expect(await runCli(['get', `${url}/a?key=s3cret`, '-H', 'Authorization: Bearer hunter22'])).toEqual({
    code: 1,
    stdout: '',
    stderr: 'error: GET /a: The server answered 401: No: …, …\n  --header sends credentials\n',
  })
})

test('headers reach another origin, by a redirect or a link, only with --trust', async () => {
  const keys = []
  const other = await serve((request, response) => {
    keys.push(request.headers['x-key'])
    response.end('{"data":[]}')
  })
  const url = await serve((request, response) => {
    if (request.url === '/moved') response.writeHead(302, { location: other }).end()
    else response.end(JSON.stringify({ data: [{ type: 'a', id: '1' }], links: { next: other } }))
  })
  expect((await get(`${url}/moved`, '-H X-Key:1')).stdout).toBe('[]\n')
  expect((await get(url, '-H X-Key:2 --all')).stderr).toContain(`${other} is another origin; --trust`)
  expect((await get(url, `-H X-Key:3 --all --trust ${other}`)).code).toBe(0)
  expect(keys).toEqual([undefined, '3'])
})

test('a page that is no JSON:API fails, and a bad URL or option is wrong usage', async () => {
  const url = await serveText('<html>')
  const results = await Promise.all([
    get(url),
    get('articles'),
    get(url.replace('//', '//ada:pw@')),
    get(url, '--fields title'),
  ])
  expect(results.map(({ code, stderr }) => `${code} ${stderr}`)).toEqual([
    '1 error: GET /: The body is HTML, not JSON\n',
    '2 error: the URL must be whole, such as https://api.example.com/articles\n',
    '2 error: a URL cannot hold credentials; use --header "Authorization: ..."\n',
    '2 error: --fields must look like articles=title,author\n',
  ])
})
