import { describe, expect, inject, test } from 'vitest'
import { compilers } from '../support/typescript.js'
import { typeErrors } from './support/compile.js'
import { run } from './support/run.js'

const { peers } = inject('consumers')

test.each([
  ['import', 'require'],
  ['require', 'import'],
])('what the copy from %s makes works in the copy from %s', async (maker) => {
  expect(JSON.parse(await run(process.execPath, ['two-copies.js', maker], peers))).toEqual({
    areCopies: true,
    link: 'http://api.test/people/1',
    isLoaded: true,
    isEqual: true,
    written: { type: 'people', id: '1', attributes: { name: 'Grace' } },
    leftToWrite: { type: 'people', id: '1' },
    isInstance: true,
    isCallError: true,
    isRetried: false,
    fields: ['name'],
    thrownStatus: 403,
    filtered: ['Mary'],
    cached: 'Mary',
    queried: 'Mary',
    atomic: 'Success',
  })
})

test('no entry but those of ky and msw needs Node.js to require an ES module', async () => {
  const program = `
    const entries = Object.keys(require('jsonapi-kit/package.json').exports)
    const loaded = entries.filter((entry) => !['./ky', './mocks'].includes(entry))
    console.log(loaded.every((entry) => Object.keys(require('jsonapi-kit' + entry.slice(1))).length > 0))`
  const output = await run(process.execPath, ['--no-experimental-require-module', '-e', program], peers)
  expect(output).toBe('true\n')
})

describe('a CommonJS project compiles', () => {
  test.each([
    ['node10', '5.9', { module: 'commonjs', moduleResolution: 'node10', esModuleInterop: true }],
    ['node16', '5.9', { module: 'node16' }],
    ['node16', '7', { module: 'node16' }],
  ])('with %s resolution on TypeScript %s', async (_resolution, version, options) => {
    const errors = await typeErrors(peers, compilers[version], ['commonjs.cts'], {
      types: ['node'],
      ...options,
    })
    expect(errors).toBe('')
  })
})

describe.each(Object.entries(compilers))('on TypeScript %s', (_version, compiler) => {
  test('the types of one copy fit the other', async () => {
    const options = { module: 'node16', types: ['node'], skipLibCheck: true }
    expect(await typeErrors(peers, compiler, ['two-copies-types.ts'], options)).toBe('')
  })
})
