import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync, truncateSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { expect, onTestFinished, test, vi } from 'vitest'
import { findJsonFault } from '../../src/cli/json-fault.js'
import { parseInput } from '../../src/cli/parse-input.js'
import { MAX_INPUT_BYTES, readInput } from '../../src/cli/read-input.js'
import { writeOutput } from '../../src/cli/write-output.js'
import { folderWith } from '../support/cli.js'
import { serve } from '../support/loopback.js'

async function load(name, content) {
  return parseInput(await readInput(join(folderWith({ [name]: content }), name)))
}

const utf16 = (text) => Buffer.from(text, 'utf16le')

test.each([
  ['a byte-order mark', (text) => `\ufeff${text}`],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['UTF-16 LE', (text) => utf16(`\ufeff${text}`)],
  ['UTF-16 BE', (text) => utf16(`\ufeff${text}`).swap16()],
  ['UTF-16 and no mark', utf16],
])('JSON and YAML read the same with %s', async (_, save) => {
  expect(await load('a', save('{\n"a": "é\\nb\\n"\n}'))).toEqual({ a: 'é\nb\n' })
  expect(await load('a', save('a: |\n  é\n  b\n'))).toEqual({ a: 'é\nb\n' })
})

test('YAML keeps dates and "no" as text, and follows merges and many aliases', async () => {
  const text = `%YAML 1.1\n---\na: &a { at: 2024-01-02, is: no }\nb: { <<: *a }\nc: [${'*a, '.repeat(500)}]`
  const value = await load('a.yml', text)
  expect([value.b, value.c.length]).toEqual([{ at: '2024-01-02', is: 'no' }, 500])
})

test('a repeated YAML key is reported, and its last value counts', async () => {
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true)
  onTestFinished(() => write.mockRestore())
  expect(await load('a.yaml', 'a: 1\na: 2')).toEqual({ a: 2 })
  expect(write.mock.calls).toEqual([[expect.stringContaining('a.yaml:2:1: this key is repeated')]])
})

const laughs = Array.from({ length: 30 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`).join('\n')

test.each([
  ['a.json', '{\n"a": 1,\n}', 'a.json:3:1: not valid JSON: a comma stands before the closing }'],
  ['a.json', '{\n"a": nope}', 'a.json:2:6: not valid JSON: expected a value, but found "n"'],
  ['a.json', '{"a": [1,\n', 'a.json:1:10: not valid JSON: the text ends too early'],
  ['a.json', '{\n// note\n}', 'a.json:2:1: not valid JSON: JSON has no comments'],
  ['a.json', '{}\n{}', 'a.json:2:1: not valid JSON: expected the end of the text'],
  ['a.json', ' \n', 'a.json: it is empty'],
  ['a.json', '<!doctype html>', 'a.json: it is HTML or XML'],
  ['a.json', Buffer.from('{\n"a": "é"}', 'latin1'), 'a.json:2: the text is not UTF-8 or UTF-16'],
  ['a.json', gzipSync('{}'), 'a.json: it is compressed'],
  ['a.json', '['.repeat(600) + ']'.repeat(600), 'a.json: it is nested more than 512 levels deep'],
  ['a.yaml', 'a:\n\tb: 1', 'a.yaml:2:1: not valid YAML: Tabs are not allowed'],
  ['a.yaml', 'a: 1\n---\nb: 1', 'a.yaml:2:1: a second YAML document starts here'],
  ['a.yaml', 'a: 1\nb: *c', 'a.yaml:2:4: not valid YAML: no anchor comes before the alias *c'],
  ['a.yaml', 'a: &a [*a]', 'a.yaml: a YAML alias refers to a value that holds it'],
  ['a.yaml', `a0: &a0 [1]\n${laughs}`, 'a.yaml: it has more than 20 million values'],
])('broken file %# is refused with its name, place and cause', async (name, content, message) => {
  await expect(load(name, content)).rejects.toThrow(message)
})

test('no fault is found before the end of valid JSON', () => {
  fc.assert(
    fc.property(fc.json(), (text) => findJsonFault(`${text} x`).offset === text.length + 1),
    { seed: 1 },
  )
})

test('a file that is missing, a directory or too large is named', async () => {
  const folder = folderWith({ 'big.json': '' })
  truncateSync(join(folder, 'big.json'), MAX_INPUT_BYTES + 1)
  await expect(readInput(join(folder, 'no.json'))).rejects.toThrow('no.json: there is no such file')
  await expect(readInput(folder)).rejects.toThrow('it is a directory')
  await expect(readInput(join(folder, 'big.json'))).rejects.toThrow('big.json: it is larger than 128 MiB')
})

test('headers follow a redirect on their own origin, and not to another', async () => {
  const keys = []
  const other = await serve((request, response) => response.end(`${keys.push(request.headers['x-key'])}`))
  const url = await serve((request, response) => {
    keys.push(request.headers['x-key'])
    response.writeHead(302, { location: request.url === '/a' ? '/b' : other }).end()
  })
  await readInput(`${url}/a`, { headers: [['X-Key', 'k']] })
  expect(keys).toEqual(['k', 'k', undefined])
})

test('a refusal names the status and the URL, without its query', async () => {
  const url = await serve((_, response) => response.writeHead(401).end())
  await expect(readInput(`${url}/a?key=secret`)).rejects.toThrow(
    `cannot read ${url}/a: the server answered 401 Unauthorized; --header sends credentials`,
  )
})

test('the charset that a server declares is honoured', async () => {
  const url = await serve((_, response) =>
    response
      .writeHead(200, { 'content-type': 'text/yaml; charset=iso-8859-1' })
      .end(Buffer.from('a: é', 'latin1')),
  )
  expect(await parseInput(await readInput(url))).toEqual({ a: 'é' })
})

test('an output file keeps its mode and the link that leads to it', async () => {
  const folder = folderWith({ real: 'old' })
  const [real, link] = [join(folder, 'real'), join(folder, 'link')]
  chmodSync(real, 0o640)
  symlinkSync(real, link)
  await writeOutput(link, 'new')
  expect([readFileSync(real, 'utf8'), statSync(real).mode & 0o777, lstatSync(link).isSymbolicLink()]).toEqual(
    ['new', 0o640, true],
  )
  await expect(writeOutput(folder, 'new')).rejects.toThrow('it is a directory')
})
