// The suite that the real servers are tried with, against the mocks that stand in for them.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { brotliDecompressSync } from 'node:zlib'
import { attr, defineSchema } from 'jsonapi-kit'
import { createMockApi } from 'jsonapi-kit/mocks'
import { getResponse } from 'msw'
import { expect, test, vi } from 'vitest'
import * as z from 'zod'
import { model } from '../presets/library.js'
import { createRecorder } from '../presets/suite/recording.js'
import { faultsIn, runSuite, tally } from '../presets/suite/run-suite.js'
import { relationshipsOf, schemaOf, typeOf } from '../presets/suite/target.js'
import { folderWith } from '../support/cli.js'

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

/** What a client of another server would see of a list or a refusal: the status, and the names of the members. */
function shapeOf({ status, body }) {
  const namesIn = (value) =>
    value?.constructor === Object
      ? Object.fromEntries(Object.entries(value).map(([name, member]) => [name, namesIn(member)]))
      : value === null || typeof value
  const { links, meta, errors } = JSON.parse(body)
  return { status, ...namesIn({ links, meta, error: errors?.[0] }) }
}

/** The first and the last page of the books, and the refusal of a new one. None of them names an id. */
function samplesIn(file) {
  const { exchanges } = JSON.parse(brotliDecompressSync(readFileSync(file)))
  const isWholeList = ({ request, status }) =>
    status === 200 && /^GET \S*books?\/?\?page[^&]+(&page[^&]+)? $/.test(request)
  const pagesOf = (size) =>
    exchanges.filter((each) => isWholeList(each) && JSON.parse(each.body).data.length === size)
  const refusal = exchanges.find(
    ({ request, status }) => /^POST \S*books?\/?\? /.test(request) && status >= 400,
  )
  return [pagesOf(10)[0], pagesOf(10)[1], pagesOf(17)[0], refusal].map(shapeOf)
}

const inPresets = (path) => new URL(`../presets/${path}`, import.meta.url)
const targets = readdirSync(inPresets('targets')).map((file) => file.replace('.ts', ''))

test.each(targets)(
  'the mocks with the preset for %s give no wrong answer, in the shape of the real server',
  async (name) => {
    const { target } = await import(`../presets/targets/${name}.ts`)
    const { handlers } = createMockApi({ ...target.options, schema: serverSchemaOf(target), baseUrl })
    const { transport, save } = createRecorder(baseUrl)
    vi.stubGlobal('fetch', (url, init) => getResponse(handlers, new Request(url, init)))
    // Drupal's own cases need a whole site, with its revisions, translations and access rules.
    const ownCases = name === 'drupal' ? undefined : target.ownCases
    const outcomes = await runSuite({ ...target, ownCases }, { baseUrl, transport })
    console.log(`${name}, right / refused, of filters, reads and writes: ${tally(outcomes).join(', ')}`)
    expect(faultsIn(outcomes).map((one) => `${one.name}: ${one.detail.slice(0, 200)}`)).toEqual([])

    const recording = join(folderWith(), 'mocks.json.br')
    save(recording)
    expect(samplesIn(recording)).toEqual(samplesIn(inPresets(`recordings/${name}.json.br`)))
  },
)
