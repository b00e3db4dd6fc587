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

test.each([
  ['a list', z.array, (items) => items],
  ['a record', (item) => z.record(z.string(), item), (items) => ({ ...items })],
  [
    'a list before another member',
    (item) => z.object({ last: z.int(), list: z.array(item) }),
    (list) => ({ list, last: 1 }),
  ],
])('in %s, faults that zod reads on past are not all collected', async (_, holderOf, toValue) => {
  let seen = 0
  const item = z
    .string()
    .min(1)
    .refine(() => ++seen)
  const { status } = await post(holderOf(item), toValue(Array(50_000).fill('')))
  expect([status, seen > 0 && seen <= 1000]).toEqual([422, true])
})

test('a large value is not refused for what only its first part lacks', async () => {
  const graph = z
    .object({ edges: z.array(z.int()), nodes: z.array(z.int()).min(2000) })
    .refine(({ edges, nodes }) => nodes.includes(edges[0]), { path: ['edges', 0] })
  const value = { edges: [1999], nodes: Array.from({ length: 2000 }, (_, index) => index) }
  expect((await post(graph, value)).status).toBe(201)
})

test('a refusal has at most 100 errors', async () => {
  expect((await post(z.array(z.string()), Array(500).fill(0))).errors).toHaveLength(100)
})
