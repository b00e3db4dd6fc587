import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { folderWith, runCli } from '../support/cli.js'

const MODULE = `import { defineSchema } from 'jsonapi-kit'
import { z } from 'zod'
enum Answer { No = 'no' }
export const schema = defineSchema({ polls: { attributes: { bestAnswer: z.enum(Answer) } } })
`
const attributesOf = (document) => document.components.schemas.PollsResource.properties.attributes.properties

test('a TypeScript module in UTF-16 is described on standard output, which its logging does not reach', async () => {
  const text = `\ufeff${MODULE}console.log('loading')`.replaceAll('\n', '\r\n')
  const cwd = folderWith({ 'schema.ts': Buffer.from(text, 'utf16le') })
  const { code, stdout, stderr } = await runCli(['openapi', 'schema.ts'], { cwd })
  expect({ code, stderr }).toEqual({ code: 0, stderr: 'loading\n' })
  expect(attributesOf(JSON.parse(stdout))).toEqual({ bestAnswer: { type: 'string', enum: ['no'] } })
})

test('the options choose the version, the names and, by the name of the file, YAML', async () => {
  const cwd = folderWith()
  const options =
    '--out api.yaml --openapi 3.0 --title Polls --api-version 2 --server /v2 --key-case kebab --no-operations'
  const { stderr } = await runCli(['openapi', '-', ...options.split(' ')], { cwd, input: MODULE })
  expect(stderr).toBe('Wrote api.yaml: 2 paths\n')
  const document = parse(readFileSync(join(cwd, 'api.yaml'), 'utf8'), { version: '1.1' })
  expect(document).toMatchObject({
    openapi: '3.0.3',
    info: { title: 'Polls', version: '2' },
    servers: [{ url: '/v2' }],
  })
  expect(attributesOf(document)['best-answer'].enum).toEqual(['no'])
})

test('a default export may import other files, and use zod/mini or a converter of its own', async () => {
  const cwd = folderWith({
    'fields.ts': `import * as z from 'zod/mini'\nimport * as v from 'valibot'\nexport const attributes: object = { a: z.boolean(), b: v.string(), c: v.date() }`,
    'schema.ts': `import { defineSchema } from 'jsonapi-kit'
      import { attributes } from './fields.js'
      export const toJsonSchema = ({ type }) => (type === 'string' ? { type } : undefined)
      export default defineSchema({ polls: { attributes } })`,
  })
  const { stdout, stderr } = await runCli(['openapi', 'schema.ts'], { cwd })
  expect(attributesOf(JSON.parse(stdout))).toEqual({ a: { type: 'boolean' }, b: { type: 'string' }, c: {} })
  expect(stderr).toMatch(/^warning: polls\.c: this valibot validator has no .*\n$/)
})

test.each([
  [
    'a syntax error',
    'const a = 1\nconst b = (',
    /^error: schema\.ts:2: not valid TypeScript: Unexpected token\n$/,
  ],
  ['an exception', 'interface A {\n}\nmissing()', /^error: schema\.ts:3: missing is not defined\n$/],
  ['a lost import', "\nimport './lost.js'", /^error: schema\.ts:2: Cannot find module '\.\/lost\.js'\n$/],
  ['a broken import', "import './other.js'", /^error: schema\.ts: in other\.ts:2: Not today\n$/],
  [
    'a bad schema',
    "import { defineSchema, toOne } from 'jsonapi-kit'\ndefineSchema({ a: { relationships: { b: toOne('c') } } })",
    /^error: schema\.ts:2: .*"c"/s,
  ],
  [
    'no schema',
    'export const other = 1',
    /^error: schema\.ts: export the result of defineSchema .* it exports other\n$/,
  ],
])(
  'a module with %s gets its name, line and cause, and leaves the old output',
  async (_, source, message) => {
    const cwd = folderWith({
      'schema.ts': source,
      'other.ts': "\nthrow new Error('Not today')",
      'api.json': 'old',
    })
    const { code, stderr } = await runCli(['openapi', 'schema.ts', '--out', 'api.json'], { cwd })
    expect(stderr).toMatch(message)
    expect([code, readFileSync(join(cwd, 'api.json'), 'utf8')]).toEqual([1, 'old'])
  },
)

test('a URL, a file of data and the module as the output are wrong usage', async () => {
  const cwd = folderWith({ 'schema.ts': MODULE, 'api.json': '{}' })
  const runs = [['http://127.0.0.1/schema.ts'], ['api.json'], ['schema.ts', '--out', 'schema.ts']]
  const results = await Promise.all(runs.map((args) => runCli(['openapi', ...args], { cwd })))
  expect(results.map(({ code, stderr }) => `${code} ${stderr}`)).toEqual([
    '2 error: a schema module is run, so it cannot come from a URL\n',
    '2 error: api.json is not a TypeScript or JavaScript module; generate writes one from OpenAPI\n',
    '2 error: --out would replace the input schema.ts\n',
  ])
})
