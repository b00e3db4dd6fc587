import { expect, test } from 'vitest'
import { tsc } from '../support/typescript.js'

test('the type tests pass on TypeScript 5.9', async () => {
  expect(await tsc(['-p', 'test'], '5.9')).toBe('')
})
