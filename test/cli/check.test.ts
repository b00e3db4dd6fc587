import { expect, test } from 'vitest'
import { folderWith, runCli } from '../support/cli.js'
import { serve } from '../support/loopback.js'

const good = '{"data":{"type":"people","id":"1","attributes":{"name":7}}}'

test('a sound document passes', async () => {
  expect(await runCli(['check', '-'], { input: good })).toEqual({
    code: 0,
    stdout: '',
    stderr: 'Checked 1 document: no breaches\n',
  })
})

test('each breach is a line, and a broken file does not hide the others', async () => {
  const cwd = folderWith({
    'cut.json': '{\n"data": [',
    'bad.json': '{"data":{"type":"a","id":1},"\\u001b[2J":1}',
    'good.json': good,
  })
  expect(await runCli(['check', 'cut.json', 'bad.json', 'good.json'], { cwd })).toEqual({
    code: 1,
    stdout:
      'bad.json#/\\u001b[2J: A document cannot have the member "\\u001b[2J" [unknown-member]\n' +
      'bad.json#/data/id: id must be a string, not a number [member-type]\n',
    stderr:
      'error: cut.json:2:10: not valid JSON: the text ends too early; it may be truncated\n' +
      'Checked 2 documents: 2 breaches; 1 could not be read\n',
  })
})

test('--kind, --schema and --json work together', async () => {
  const cwd = folderWith({
    'schema.ts': `import { defineSchema } from 'jsonapi-kit'\nimport { z } from 'zod'\nexport const schema = defineSchema({ people: { attributes: { name: z.string() } } })`,
  })
  const input = good.replace('"id":"1",', '')
  const { code, stdout } = await runCli(
    ['check', '-', '--kind', 'create', '--schema', 'schema.ts', '--json'],
    { cwd, input },
  )
  expect(code).toBe(1)
  expect(JSON.parse(stdout)).toEqual([
    {
      input: 'standard input',
      pointer: '/data/attributes/name',
      rule: 'schema-value',
      message: 'Invalid input: expected string, received number',
    },
  ])
})

test('the fieldsets of a URL or of --fields count, and its query is not shown', async () => {
  const document = '{"data":{"type":"a","id":"1"},"included":[{"type":"b","id":"1"}]}'
  const url = await serve((request, response) =>
    response.writeHead(request.headers['x-key'] ? 200 : 401).end(document),
  )
  const { stdout } = await runCli([
    'check',
    `${url}/sparse?fields[a]=`,
    `${url}/whole?token=secret`,
    '-H',
    'X-Key: 1',
  ])
  expect(stdout).toBe(
    `${url}/whole#/included/0: No linkage leads from the primary data to "b" "1" [full-linkage]\n`,
  )
  expect((await runCli(['check', '-', '--fields', 'a='], { input: document })).code).toBe(0)
})
