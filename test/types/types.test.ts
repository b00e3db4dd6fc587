import { expect, test } from 'vitest'
import { tsc } from '../support/typescript.js'

test('the type tests in this folder pass on TypeScript 7', async () => {
  expect(await tsc(['-p', 'test'], '7')).toBe('')
})
