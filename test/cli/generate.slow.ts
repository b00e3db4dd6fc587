import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { stringify } from 'yaml'
import { generate, string, things } from '../openapi/generate-support.js'
import { folderWith, runCli, startCli } from '../support/cli.js'
import { serve } from '../support/loopback.js'

const api = things({ first_name: string })
const { source } = generate(api)
const SAMPLE = '{"data":{"type":"people","id":"9","attributes":{"name":"Ada"}}}'

test('a description becomes a file, in a folder that is made for it', async () => {
  const cwd = folderWith({ 'api.yaml': stringify(api) })
  const result = await runCli(['generate', 'api.yaml', '--key-case', 'snake', '--out', 'src/schema.ts'], {
    cwd,
  })
  expect(result).toEqual({ code: 0, stdout: '', stderr: 'Wrote src/schema.ts: 1 type, 0 relationships\n' })
  expect(readFileSync(join(cwd, 'src/schema.ts'), 'utf8')).toContain('firstName: z.string(),')
})

test('standard input goes to standard output', async () => {
  expect(await runCli(['generate', '-'], { input: JSON.stringify(api) })).toEqual({
    code: 0,
    stdout: source,
    stderr: '',
  })
})

test('--check passes a file with Windows line ends, and fails a stale one without touching it', async () => {
  const cwd = folderWith({ 'api.json': JSON.stringify(api), 'schema.ts': source.replaceAll('\n', '\r\n') })
  const check = () => runCli(['generate', 'api.json', '--out', 'schema.ts', '--check'], { cwd })
  expect(await check()).toMatchObject({ code: 0, stderr: 'schema.ts is up to date\n' })
  const stale = source.replace('first_name', 'name')
  writeFileSync(join(cwd, 'schema.ts'), stale)
  expect(await check()).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('schema.ts is out of date from line 9'),
  })
  expect(readFileSync(join(cwd, 'schema.ts'), 'utf8')).toBe(stale)
})

test('a failed run leaves the old file and nothing else', async () => {
  const cwd = folderWith({ 'api.yaml': 'swagger: "2.0"', 'schema.ts': 'old' })
  const result = await runCli(['generate', 'api.yaml', '--out', 'schema.ts'], { cwd })
  expect(result).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^error: api.yaml: Swagger 2 is not supported.*\n$/),
  })
  expect([readdirSync(cwd).sort(), readFileSync(join(cwd, 'schema.ts'), 'utf8')]).toEqual([
    ['api.yaml', 'schema.ts'],
    'old',
  ])
})

test('a response at a URL gives its path, and a reference to a URL is not fetched', async () => {
  const asked = []
  const url = await serve((request, response) => {
    asked.push(request.url)
    response.end(request.url === '/api' ? JSON.stringify(things({ a: { $ref: `${url}/other` } })) : SAMPLE)
  })
  expect((await runCli(['generate', `${url}/v1/users/9`])).stdout).toContain("path: 'users',")
  expect((await runCli(['generate', `${url}/api`])).stderr).toContain(
    'is outside the input and is not fetched',
  )
  expect(asked).toEqual(['/v1/users/9', '/api'])
})

test('a name from the input cannot drive the terminal or forge a line', async () => {
  const { stderr } = await runCli(['generate', '-'], {
    input: JSON.stringify(things({ '\u001b]2\nerror: x': string })),
  })
  expect(stderr).toMatch(/^warning: [ -~]*\\u001b]2\\u000aerror[ -~]*\n$/)
})

test('a reader that stops early is no failure', async () => {
  const child = startCli(['generate', '-'])
  child.stdout.destroy()
  child.stdin.end(JSON.stringify(api))
  expect(await new Promise((resolve) => child.on('close', resolve))).toBe(0)
})

test.each([
  [['generate'], "missing required argument 'input'"],
  [['generate', 'a.json', '--key-case', 'upper'], 'Allowed choices are kebab, snake'],
  [['generate', 'a.json', '--check'], '--check needs --out'],
  [['generate', 'a.json', '--out', './a.json'], '--out would replace the input'],
  [['generate', '-', '-'], 'only once'],
  [['generate', 'a.json', '--header', 'Bearer secret'], '--header number 1 must look like "Name: value"'],
])('%j is wrong usage', async (args, message) => {
  const { code, stderr } = await runCli(args, { cwd: folderWith({ 'a.json': SAMPLE }) })
  expect([code, stderr]).toEqual([2, expect.stringContaining(message)])
  expect(stderr).not.toContain('secret')
})

test('--preset applies the habits of a server, and an unknown one lists the choices', async () => {
  const input = JSON.stringify({ data: { type: 'boats', id: '1', attributes: { hull_length: 9 } } })
  const { stdout } = await runCli(['generate', '-', '--preset', 'django'], { input })
  expect(stdout).toContain("path: 'boats/',\n    attributes: {\n      hullLength: z.number(),")
  const refused = await runCli(['generate', '-', '--preset', 'rails'], { input })
  expect([refused.code, refused.stderr]).toEqual([2, expect.stringContaining('graphiti, ransack')])
})
