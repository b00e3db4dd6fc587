import { jsonApiComponents } from 'jsonapi-kit/openapi'
import { describe, expect, test } from 'vitest'
import { faultsOf, VERSIONS, validatorOf } from './to-openapi-support.js'

const ref = (section, name) => ({ $ref: `#/components/${section}/${name}` })
const boat = { type: 'boats', id: '1', attributes: { name: 'Ada' }, relationships: { port: { data: null } } }

describe.each(VERSIONS)('the generic components in OpenAPI %s', (openapi) => {
  const content = { 'application/vnd.api+json': { schema: ref('schemas', 'CollectionDocument') } }
  const get = {
    parameters: ['Include', 'Sort', 'Fields', 'Page', 'Filter'].map((name) => ref('parameters', name)),
    responses: { 200: { description: 'Boats', content }, 404: ref('responses', 'NotFound') },
  }
  const document = {
    openapi: `${openapi}.0`,
    info: { title: 'Boats', version: '1' },
    paths: { '/boats': { get } },
    components: jsonApiComponents({ openapi }),
  }

  test('complete a description that is written by hand', async () => {
    expect(await faultsOf(document)).toEqual([])
  })

  test('take the documents of any type, and refuse broken ones', () => {
    const validate = validatorOf(document)
    const fits = (name, value) => validate(['components', 'schemas', name], value).length === 0
    expect(fits('CollectionDocument', { data: [boat], included: [boat], links: { next: null } })).toBe(true)
    expect(fits('ResourceDocument', { data: null })).toBe(true)
    expect(fits('CreateDocument', { data: { type: 'boats' } })).toBe(true)
    expect(fits('LinkageDocument', { data: [{ type: 'boats', lid: 'a' }] })).toBe(true)
    expect(fits('FailureDocument', { errors: [{ status: '404' }] })).toBe(true)
    expect(fits('UpdateDocument', { data: { type: 'boats' } })).toBe(false)
    expect(fits('LinkageDocument', { data: { type: 'boats' } })).toBe(false)
    expect(fits('ResourceDocument', { data: { ...boat, relationships: { port: {} } } })).toBe(false)
  })
})
