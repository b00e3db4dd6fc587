import { decode, encode, linkageOf, linksOf, metaOf, toPlain } from 'jsonapi-kit'
import { describe, expect, test } from 'vitest'
import { corpusFiles, hasCorpus } from '../../support/corpus.js'
import { stubbed } from '../../support/recorded.js'

const list = (value) => [value ?? []].flat()
const key = ({ type, id }) => `${type}/${id}`
const objectOf = (value) => (Array.isArray(value) || value === null ? undefined : value)

function textsIn(value) {
  return typeof value === 'object'
    ? Object.values(value ?? {}).flatMap(textsIn)
    : [`${value}`.replace(/^\//, '')]
}

function expectWhole(model, resource, sent) {
  const fieldOf = (member, name) => model[`${member}.${name}` in model ? `${member}.${name}` : name]
  expect([model.type, model.id]).toEqual([resource.type, resource.id?.toString()])
  expect([linksOf(model), metaOf(model)]).toEqual([objectOf(resource.links), objectOf(resource.meta)])
  for (const [name, value] of Object.entries(resource.attributes ?? {}))
    expect(fieldOf('attributes', name)).toEqual(value)
  for (const [name, { data, links, meta }] of Object.entries(resource.relationships ?? {})) {
    const related = list(fieldOf('relationships', name))
    expect(related.map(key)).toEqual(list(data).map(key))
    expect(related.every((each) => !sent.has(key(each)) || sent.get(key(each)) === each)).toBe(true)
    expect(list(linkageOf(model, name)).map((each) => each.meta)).toEqual(list(data).map((each) => each.meta))
    expect([linksOf(model, name), metaOf(model, name)]).toEqual([objectOf(links), objectOf(meta)])
  }
}

describe.skipIf(!hasCorpus)('the corpus', () => {
  test.each([...corpusFiles('responses'), ...corpusFiles('spec/tests/response/valid')])(
    '$name loses nothing',
    async ({ text }) => {
      const document = JSON.parse(text)
      const body = decode(text)
      const sent = new Map(
        [...list(body.data), ...body.included].reverse().map((model) => [key(model), model]),
      )
      for (const [index, resource] of list(document.data).entries())
        expectWhole(list(body.data)[index], resource, sent)
      for (const resource of list(document.included)) expectWhole(sent.get(key(resource)), resource, sent)
      expect([body.links, body.meta]).toEqual([objectOf(document.links), objectOf(document.meta)])

      const { errors } = await stubbed(() => new Response(text, { status: 400 })).client.get('x')
      for (const found of [body.errors, errors])
        expect(textsIn(found)).toEqual(
          expect.arrayContaining(textsIn([document.errors ?? [], document.error ?? []])),
        )

      for (const [index, model] of list(decode(text, { keyCase: 'snake' }).data).entries()) {
        expect(encode(model).data.attributes ?? {}).toEqual({ ...list(document.data)[index].attributes })
        expect(JSON.parse(JSON.stringify(toPlain(model))).type).toBe(model.type)
      }
    },
  )
})
