import { expect, test } from 'vitest'
import { compilers, tsc } from '../support/typescript.js'

test.concurrent.each(Object.keys(compilers))(
  'the type tests in this folder pass on TypeScript %s',
  async (version) => {
    expect(await tsc(['-p', 'test'], version)).toBe('')
  },
)
