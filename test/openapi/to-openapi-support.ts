import { Validator } from '@seriousme/openapi-schema-validator'
import { Ajv } from 'ajv'
import { Ajv2020 } from 'ajv/dist/2020.js'
import formats from 'ajv-formats'
import { attr, defineSchema, toMany, toOne } from 'jsonapi-kit'
import { toOpenApi } from 'jsonapi-kit/openapi'
import { z } from 'zod'
import { isoDate } from '../support/blog.js'

export const VERSIONS = ['3.1', '3.0']

const outline = z.object({
  heading: z.string(),
  get parts() {
    return z.array(outline)
  },
})
const address = z
  .object({
    city: z.string(),
    zip: z
      .string()
      .regex(/^\d{5}$/)
      .nullable(),
  })
  .meta({ id: 'Address' })

/** A schema with one of everything. */
export const library = defineSchema(
  {
    novels: {
      path: 'shelf/novels',
      attributes: {
        title: z.string().min(1).max(80).describe('As on the cover'),
        pageCount: z.int().gt(0).default(100),
        genre: z.enum(['crime', 'sea']).nullable(),
        edition: z.literal(1).optional(),
        keywords: z.array(z.string()).readonly().default([]),
        printedAt: isoDate.default(new Date('2020-01-01')),
        outline: outline.nullable().optional(),
        sales: z.record(z.string(), z.number()).optional(),
        code: z.union([z.string(), z.number()]).nullish(),
        rank: attr(z.number().default(0), { readOnly: true }),
        isbn: attr(z.string().optional(), { name: 'ISBN' }),
      },
      relationships: {
        writtenBy: toOne('people', { inverse: 'novels', linkage: 'always' }),
        sequel: toOne('novels', { nullable: true, missing: 'null' }),
        reviewers: toMany('people', { readOnly: true }),
      },
    },
    atlases: { attributes: { outline, publisher: address.optional() }, meta: z.object({ etag: z.string() }) },
    people: {
      attributes: { home: address, passWord: attr(z.string().min(8), { writeOnly: true, name: 'pw' }) },
      relationships: {
        novels: toMany('novels'),
        favourite: toOne(['novels', 'atlases'], { nullable: true }),
        firstBook: toOne(['novels', 'atlases'], { readOnly: true, nullable: true }),
        loans: toMany(['novels', 'atlases'], { missing: 'skip' }),
      },
    },
  },
  { keyCase: 'kebab' },
)

/** The description, and the warnings that came with it. */
export function described(schema, options = {}) {
  const warnings = []
  return { document: toOpenApi(schema, { ...options, onWarning: (text) => warnings.push(text) }), warnings }
}

/** What an independent validator finds wrong with a description, its references included. */
export async function faultsOf(document) {
  const { errors = [] } = await new Validator().validate(structuredClone(document))
  return errors
}

/** Ajv reads `nullable`, but not the boolean bounds of OpenAPI 3.0. */
function forAjv(_, value) {
  if (value?.exclusiveMinimum !== true) return value
  const { minimum, ...rest } = value
  return { ...rest, exclusiveMinimum: minimum }
}

/** Gives a function that lists what a value gets wrong against the schema at some place of a description. */
export function validatorOf(document) {
  const ajv = formats(new (document.openapi === '3.1.0' ? Ajv2020 : Ajv)({ strict: false, logger: false }))
  ajv.addSchema(JSON.parse(JSON.stringify(document), forAjv), 'api')
  return (steps, value) => {
    const pointer = steps.map((step) => encodeURIComponent(`${step}`.replaceAll('/', '~1'))).join('/')
    const validate = ajv.getSchema(`api#/${pointer}`)
    return validate(value) ? [] : validate.errors
  }
}
