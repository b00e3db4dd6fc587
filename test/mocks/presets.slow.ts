// The suite that the real servers are tried with, against the mocks that stand in for them.
import { readdirSync } from 'node:fs'
import { attr, defineSchema } from 'jsonapi-kit'
import { createMockApi } from 'jsonapi-kit/mocks'
import { getResponse } from 'msw'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { model } from '../presets/library.js'
import { faultsIn, runSuite, tally } from '../presets/suite/run-suite.js'
import { relationshipsOf, schemaOf, typeOf } from '../presets/suite/target.js'

const baseUrl = 'http://library.test/api'

/** The client's schema, with what only a server knows: the inverses, and the limits that the suite breaks. */
function serverSchemaOf(target) {
  const { definition } = schemaOf(target)
  for (const name of Object.keys(model)) {
    const { relationships } = definition[typeOf(target, name)]
    for (const { key, related, inverse } of relationshipsOf(target, name)) {
      if (!target.lacks?.includes(`${related}.${inverse}`))
        Object.assign(relationships[key].options, { inverse })
    }
  }
  const { attributes } = definition[typeOf(target, 'books')]
  attributes.title = attr(z.string().max(100), attributes.title.options)
  attributes.pageCount = attr(z.int().max(10_000).nullish(), attributes.pageCount.options)
  return defineSchema(definition)
}

const targets = readdirSync(new URL('../presets/targets', import.meta.url)).map((file) =>
  file.replace('.ts', ''),
)

test.each(targets)('a client for %s gets no wrong answer from the mocks with its preset', async (name) => {
  const { target } = await import(`../presets/targets/${name}.ts`)
  const { handlers } = createMockApi({ ...target.options, schema: serverSchemaOf(target), baseUrl })
  const transport = (url, init) => getResponse(handlers, new Request(url, init))
  const outcomes = await runSuite({ ...target, ownCases: undefined }, { baseUrl, transport })
  console.log(`${name}, right / refused, of filters, reads and writes: ${tally(outcomes).join(', ')}`)
  expect(faultsIn(outcomes)).toEqual([])
})
