import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { parse } from 'yaml'
import { corpus, hasCorpus } from '../support/corpus.js'
import { compile, compilers } from '../support/typescript.js'
import { programOf, tryRoutes } from './try-routes.js'

const folder = join(corpus, 'openapi')
const files = hasCorpus ? readdirSync(folder).filter((name) => /\.(json|yaml)$/.test(name)) : ['the corpus']

describe.skipIf(!hasCorpus).each(files)('every operation of %s', (file) => {
  const load = () => (file.endsWith('.json') ? JSON.parse : parse)(readFileSync(join(folder, file), 'utf8'))

  test.each([{}, { keyCase: 'snake' }])(
    'is a route that sends its URL and reads its example, with %j',
    async (options) => {
      const { faults, operations, calls } = await tryRoutes(load(), options)
      expect(faults).toEqual({ listed: [], sent: [], read: [] })
      expect(calls).toHaveLength(operations)
      expect(operations).toBeGreaterThan(0)
    },
  )

  test.each(Object.keys(compilers))('has a call that compiles on TypeScript %s', async (version) => {
    const { source, calls } = await tryRoutes(load())
    expect(await compile({ 'api.ts': source, 'calls.ts': programOf(calls, 'api') }, { version })).toBe('')
  })
})
