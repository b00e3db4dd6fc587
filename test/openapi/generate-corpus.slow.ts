import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { parse } from 'yaml'
import { corpus, corpusFiles, hasCorpus } from '../support/corpus.js'
import { compile, compilers } from '../support/typescript.js'
import { faultsOf, generate, relationshipsOf } from './generate-support.js'

const SERVICES = [
  { file: 'datacite.yaml', server: 'datacite', types: 10, relationships: 31 },
  { file: 'haddowg-music-catalog.json', server: 'haddowg-json-api', types: 13, relationships: 14 },
  { file: 'jsonapidotnetcore.json', server: 'jsonapidotnetcore', types: 3, relationships: 6 },
  { file: 'prowler-drf-spectacular-jsonapi.yaml', types: 63, relationships: 31 },
  { file: 'up-bank.json', server: 'up-bank', types: 8, relationships: 15 },
]

/** DataCite describes an affiliation as an object, and sends text. An index stands as `*`. */
const WRONG_TYPES = { datacite: ['/data/attributes/creators/*/affiliation/*'] }

/** Where a service sends null although its description forbids that. */
const WRONG_NULLS = {
  datacite: [
    ...['contentUrl', 'language', 'reason', 'source', 'version'].map((name) => `/data/attributes/${name}`),
    ...['alternateName', 'description', 'issn', 'language', 'opendoar', 're3data', 'url'].map(
      (name) => `/included/*/attributes/${name}`,
    ),
  ],
}

function faultsIn(server, schema) {
  const faults = corpusFiles(`responses/${server}`).flatMap(({ name, text }) =>
    faultsOf(text, schema, { identifiers: name === 'relationship-endpoint.json' }),
  )
  return [...new Set(faults.map((pointer) => pointer.replace(/\/\d+/g, '/*')))].sort()
}

/** What a plain search finds: each object with a type of one value, and the relationships spelled out in it. */
function namesIn(node, found = []) {
  if (typeof node !== 'object' || !node) return found
  const { type, relationships } = node.properties ?? {}
  const name =
    type?.const ?? (type?.enum?.length === 1 ? type.enum[0] : /resource: `(.+)`/.exec(type?.description)?.[1])
  if (name && (node.properties.id || node.properties.attributes))
    found.push(name, ...Object.keys(relationships?.properties ?? {}).map((key) => `${name}.${key}`))
  for (const child of Object.values(node)) namesIn(child, found)
  return found
}

describe.skipIf(!hasCorpus)('the descriptions of the corpus', () => {
  const results = new Map()
  beforeAll(() => {
    for (const { file } of SERVICES) {
      const value = (file.endsWith('.json') ? JSON.parse : parse)(
        readFileSync(join(corpus, 'openapi', file), 'utf8'),
      )
      results.set(file, { value, ...generate(value) })
    }
  })

  test.each(SERVICES)(
    '$file gives $types types and $relationships relationships',
    ({ file, types, relationships }) => {
      const result = results.get(file)
      const held = [...result.types.keys(), ...relationshipsOf(result).map((line) => line.split(':')[0])]
      expect(namesIn(result.value).filter((name) => !held.includes(name))).toEqual([])
      expect([result.types.size, relationshipsOf(result).length]).toEqual([types, relationships])
    },
  )

  test.each(SERVICES.filter(({ server }) => server))(
    '$file reads the responses of its service, but for the listed contradictions',
    ({ file, server }) => {
      expect(faultsIn(server, results.get(file).schema)).toEqual(
        [...(WRONG_TYPES[server] ?? []), ...(WRONG_NULLS[server] ?? [])].sort(),
      )
    },
  )

  test.each(SERVICES.filter(({ server }) => server))(
    '$file reads their nulls too when lenient',
    ({ file, server }) => {
      expect(faultsIn(server, generate(results.get(file).value, { lenient: true }).schema)).toEqual(
        WRONG_TYPES[server] ?? [],
      )
    },
  )

  test('their modules, and those inferred from each server, compile strictly on both compilers', async () => {
    const responses = corpusFiles('responses').filter(({ text }) => /"attributes"/.test(text))
    const servers = [...new Set(responses.map(({ name }) => name.split('/')[0]))]
    const inferred = servers.map((server) => {
      const documents = responses
        .filter(({ name }) => name.startsWith(`${server}/`))
        .map(({ text }) => JSON.parse(text))
      return [server, generate(documents)]
    })
    const files = Object.fromEntries(
      [...results, ...inferred].map(([name, { source }]) => [`${name}.ts`, source]),
    )
    const printed = await Promise.all(Object.keys(compilers).map((version) => compile(files, { version })))
    expect(printed).toEqual(['', ''])
  })
})
