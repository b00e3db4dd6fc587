import { defineSchema } from 'jsonapi-kit'
import * as v from 'valibot'
import { expect, test, vi } from 'vitest'
import { z } from 'zod'
import { served } from '../../support/served.js'

const post = (validator, flags, options) =>
  served({ schema: defineSchema({ ports: { attributes: { flags: validator } } }), ...options }).call(
    'POST',
    '/ports',
    {
      data: { type: 'ports', attributes: { flags } },
    },
  )

test('a body with too many values is refused before it is parsed', async () => {
  const json = { parse: vi.fn(JSON.parse), stringify: JSON.stringify }
  const { status, errors } = await post(z.array(z.string()), Array(250_000).fill(0), { json })
  expect([status, errors[0].detail]).toEqual([413, 'The body may hold at most 250000 values'])
  expect(json.parse).not.toHaveBeenCalled()
})

test('commas and brackets in text are no values', async () => {
  const text = `\\"${',[{'.repeat(100)}`
  const { data } = await post(z.string(), text, { limits: { maxBodyValues: 10, maxDepth: 3 } })
  expect(data.attributes.flags).toBe(text)
})

test.each([
  ['zod', (check) => z.array(z.custom(check))],
  ['valibot', (check) => v.array(v.custom(check))],
])('%s stops at the first fault of a large value', async (_, listOf) => {
  const check = vi.fn(() => false)
  const { status, errors } = await post(listOf(check), Array(50_000).fill(0))
  expect([status, errors[0].source.pointer]).toEqual([422, '/data/attributes/flags/0'])
  expect(check.mock.calls.length).toBeLessThan(10)
})

test('a refusal has at most 100 errors', async () => {
  expect((await post(z.array(z.string()), Array(500).fill(0))).errors).toHaveLength(100)
})
