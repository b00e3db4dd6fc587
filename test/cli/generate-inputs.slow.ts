import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { stringify } from 'yaml'
import { loadInputs } from '../../src/cli/input/load-inputs.js'
import { printModule } from '../../src/openapi/read/module/print-module.js'
import { readApi } from '../../src/openapi/read/read-api.js'
import { answers, array, description, object, resource, string, things } from '../openapi/generate-support.js'
import { folderWith, runCli } from '../support/cli.js'
import { serve } from '../support/loopback.js'

const boat = resource('boats', { name: string })
const listing = (item) => description({}, { '/boats': { get: answers(array(item)) } })
const reply = (attributes) => JSON.stringify({ data: { type: 'boats', id: '7', attributes } })

let printed = ''
beforeEach(() => {
  printed = ''
  const write = vi.spyOn(process.stderr, 'write').mockImplementation((text) => {
    printed += text
    return true
  })
  onTestFinished(() => write.mockRestore())
})

async function generateAt(location) {
  const api = readApi(await loadInputs(location, {}))
  printed += api.warnings.join('\n')
  return printModule(api)
}

/** The module for the first of these files. */
function generateFrom(files) {
  const texts = Object.entries(files).map(([name, content]) => [
    name,
    typeof content === 'string' ? content : JSON.stringify(content),
  ])
  return generateAt(join(folderWith(Object.fromEntries(texts)), texts[0][0]))
}

describe('descriptions', () => {
  test('Swagger 2 is read, also with an unquoted version and over several files', async () => {
    const schema = object({ data: array({ $ref: 'boat.json' }) })
    const api = { swagger: 2, paths: { '/boats': { get: { responses: { 200: { schema } } } } } }
    expect(await generateFrom({ 'api.yaml': stringify(api), 'boat.json': boat })).toContain(
      'name: z.string()',
    )
  })

  test('references lead through folders, into parts of files and around cycles', async () => {
    const source = await generateFrom({
      'api.json': listing({ $ref: './my types/all.yaml#/Boat' }),
      'my types/all.yaml': stringify({ Boat: resource('boats', { part: { $ref: '../part.json' } }) }),
      'part.json': object({ weight: { type: 'number' }, inner: { $ref: 'part.json' } }),
    })
    expect(source).toContain('weight: z.number()')
    expect(source).toContain('z.lazy(')
  })

  test('a discriminator may map to files', async () => {
    const mapping = { yachts: 'a.json', ferries: 'b.json' }
    const oneOf = [{ $ref: 'a.json' }, { $ref: 'b.json' }]
    const source = await generateFrom({
      'api.json': listing({ oneOf, discriminator: { propertyName: 'type', mapping } }),
      'a.json': resource(string, { masts: string }),
      'b.json': resource(string, { decks: string }),
    })
    expect(source).toMatch(/ferries: \{[^}]*decks[\s\S]*yachts: \{[^}]*masts/)
  })

  test('a broken file is refused with its own line, and a missing one is a warning', async () => {
    const api = things({ a: { $ref: 'a.yaml' } })
    await expect(generateFrom({ 'api.json': api, 'a.yaml': 'a:\n\tb: 1' })).rejects.toThrow(
      'a.yaml:2:1: not valid YAML',
    )
    expect(await generateFrom({ 'api.json': api })).toContain('a: z.unknown()')
    expect(printed).toContain('a.yaml, and there is no such file')
  })

  test('a split description fetches no URL, and one from a server reads no file', async () => {
    const asked = []
    const file = join(folderWith({ 'a.json': '{"enum":["private"]}' }), 'a.json')
    const url = await serve((request, response) => {
      asked.push(request.url)
      response.end(JSON.stringify(things({ a: { $ref: file } })))
    })
    const api = things({ a: { $ref: 'a.json' }, b: { $ref: `${url}/b.json` } })
    expect(await generateFrom({ 'api.json': api, 'a.json': string })).toMatch(
      /a: z.string\(\),\s+b: z.unknown/,
    )
    expect(await generateAt(`${url}/api.json`)).not.toContain('private')
    expect(asked).toEqual(['/api.json'])
  })

  const yaml = stringify(listing(boat))
  const json = JSON.stringify(listing(boat), null, 2)
  test.each([
    ['YAML in a fence', `\n\`\`\`yaml\n${yaml}\`\`\`\n`],
    ['a fence with prose around it', `# API\n\nHere: it is.\n\n\`\`\`yaml\n${yaml}\`\`\`\n\nThanks\n`],
    ['JSON in a fence', `~~~\n${json}\n~~~`],
    ['YAML with only no-break spaces', yaml.replaceAll(' ', '\u00a0')],
    ['YAML with every other space a no-break one', yaml.replaceAll('  ', ' \u00a0')],
    ['JSON with no-break spaces', json.replaceAll(' ', '\u00a0')],
    ['YAML whose bracket is indented too little', `${yaml}x-note: {\n a: {\n b: 1\n}\n}`],
  ])('%s is read', async (_, text) => {
    expect(await generateFrom({ pasted: text })).toBe(await generateFrom({ 'api.json': json }))
  })

  test('a no-break space inside a value is kept', async () => {
    const api = things({ a: { enum: ['5\u00a0kg', '6\u00a0kg'] } })
    for (const text of [stringify(api), JSON.stringify(api).replace(':', ':\u00a0')])
      expect(await generateFrom({ api: text })).toContain("'5\u00a0kg'")
  })
})

describe('captures', () => {
  const headers = [{ name: 'authorization', key: 'cookie', value: 'SECRET' }]

  test('a HAR gives its JSON:API responses and their paths, and nothing else of a request', async () => {
    const entry = (path, status, content) => ({
      request: { url: `https://me:SECRET@api.test${path}?token=SECRET`, headers, cookies: headers },
      response: { status, headers, content },
    })
    const entries = [
      entry('/v1;jsessionid=SECRET/ships/7', 200, {
        text: btoa(reply({ name: 'Tern' })),
        encoding: 'base64',
      }),
      entry('/login', 200, { text: '{"data":{"token":"SECRET"}}' }),
      entry('/v1/ships/8', 500, { text: reply({ failed: true }) }),
      entry('/v1/ships/9', 200, { text: '{"data":[' }),
      entry('/app.css', 200, {}),
    ]
    const source = await generateFrom({ 'network.har': { log: { entries } } })
    expect(source).toContain("path: 'ships',\n    attributes: {\n      name: z.string(),\n    },")
    expect(printed).toContain('network.har#/log/entries/3:1:10: not valid JSON')
    expect(source + printed).not.toContain('SECRET')
  })

  test('a Postman collection gives the responses that are saved in its folders', async () => {
    const request = { url: '{{base}}/ships/:id?token=SECRET', header: headers }
    const item = [
      { item: [{ request, response: [{ code: 200, header: headers, body: reply({ name: 'Tern' }) }] }] },
    ]
    const source = await generateFrom({ 'api.json': { info: {}, item, variable: headers } })
    expect(source).toContain("path: 'ships',\n    attributes: {\n      name: z.string(),")
    expect(source + printed).not.toContain('SECRET')
  })

  test.each([
    ['JSON Lines', `${reply({ a: 1 })}\n\n${reply({ b: 1 })}\n`],
    [
      'curl -i, with a redirect and two URLs',
      `HTTP/1.1 302 Found\r\nSet-Cookie: SECRET\r\n\r\nHTTP/2 200\r\nx: y\r\n\r\n${reply({ a: 1 })}HTTP/2 200 \r\n\r\n${reply({ b: 1 })}`,
    ],
  ])('every response of %s is read', async (_, text) => {
    const source = await generateFrom({ capture: text })
    expect(source).toContain('a: z.number().optional(),\n      b: z.number().optional(),')
    expect(source + printed).not.toContain('SECRET')
  })

  test.each([
    [`${reply({})}\n${reply({})}\n{"data"`, 'capture:3:8: not valid JSON'],
    ['HTTP/2 200\na: b\n\n{\n"data" 1}', 'capture:5:8: not valid JSON'],
    ['HTTP/2 401\n\n{}', 'no successful response with a body; the last status is 401'],
    ['{"log":{"entries":[]}}', 'export the HAR with its content'],
    ['{"info":{},"item":[{}]}', 'save responses as examples'],
  ])('%j is refused with its cause', async (text, message) => {
    await expect(generateFrom({ capture: text })).rejects.toThrow(message)
  })
})

test('--out replaces an empty file and its own, and any other only with --force', async () => {
  const cwd = folderWith({ 'api.json': JSON.stringify(listing(boat)), 'empty.ts': '\n', 'mine.ts': 'mine' })
  const run = (...args) => runCli(['generate', 'api.json', '--out', ...args], { cwd })
  expect(await run('mine.ts')).toMatchObject({
    code: 1,
    stderr: 'error: mine.ts was not written by this command; --force replaces it\n',
  })
  expect(readFileSync(join(cwd, 'mine.ts'), 'utf8')).toBe('mine')
  const results = [await run('empty.ts'), await run('empty.ts'), await run('mine.ts', '--force')]
  expect(results.map(({ code }) => code)).toEqual([0, 0, 0])
  expect(readFileSync(join(cwd, 'mine.ts'), 'utf8')).toContain('defineSchema')
})
