import type { MemberOptions } from '../../schema/definition/definition.js'
import type { Context } from './context.js'
import { anyOf, arrayOf, type JsonSchema, NULL, objectOf, STRING } from './json-schema.js'
import { describeValue } from './values.js'

// The parts of a document that are the same for every resource type.

export function meta({ schemas }: Context): JsonSchema {
  return schemas.refer(['Meta'], () => ({ type: 'object', additionalProperties: true }))
}

function link(context: Context): JsonSchema {
  return context.schemas.refer(['Link'], () => {
    const members = {
      href: STRING,
      rel: STRING,
      title: STRING,
      type: STRING,
      hreflang: anyOf(STRING, arrayOf(STRING)),
      meta: meta(context),
    }
    return anyOf(STRING, objectOf(members, ['href']), NULL)
  })
}

const LINK_NAMES = {
  Document: ['self', 'related', 'describedby', 'first', 'last', 'prev', 'next'],
  Resource: ['self'],
  Relationship: ['self', 'related'],
  Error: ['about', 'type'],
}

type Holder = keyof typeof LINK_NAMES

function links(context: Context, holder: Holder): JsonSchema {
  return context.schemas.refer([`${holder}Links`], () =>
    objectOf(Object.fromEntries(LINK_NAMES[holder].map((name) => [name, link(context)]))),
  )
}

/** The `links` and `meta` of an object, narrowed by the validators that the schema declares for them. */
export function linksAndMeta(
  context: Context,
  holder: Holder,
  declared: MemberOptions = {},
  place: string = holder.toLowerCase(),
): Record<'links' | 'meta', JsonSchema> {
  const standard = links(context, holder)
  return {
    links: declared.links
      ? { allOf: [standard, describeValue(context, declared.links, `${place}.links`)] }
      : standard,
    meta: declared.meta ? describeValue(context, declared.meta, `${place}.meta`) : meta(context),
  }
}

export function jsonapi(context: Context): JsonSchema {
  return context.schemas.refer(['JsonApi'], () =>
    objectOf({ version: STRING, ext: arrayOf(STRING), profile: arrayOf(STRING), meta: meta(context) }),
  )
}

function errorObject(context: Context): JsonSchema {
  const standard = context.schemas.refer(['ErrorObject'], () =>
    objectOf({
      id: STRING,
      status: STRING,
      code: STRING,
      title: STRING,
      detail: STRING,
      source: objectOf({ pointer: STRING, parameter: STRING, header: STRING }),
      ...linksAndMeta(context, 'Error'),
    }),
  )
  const { error } = context.declared.options
  // The server's own refusals need not fit the declared shape.
  return error ? anyOf(describeValue(context, error, 'error'), standard) : standard
}

export function failureDocument(context: Context): JsonSchema {
  return context.schemas.refer(['FailureDocument'], () => {
    const errors = arrayOf(errorObject(context))
    return objectOf({ jsonapi: jsonapi(context), errors, ...linksAndMeta(context, 'Document') }, ['errors'])
  })
}

export function metaDocument(context: Context): JsonSchema {
  return context.schemas.refer(['MetaDocument'], () => ({
    ...objectOf({ jsonapi: jsonapi(context), ...linksAndMeta(context, 'Document') }, ['meta']),
    // Otherwise any document with meta would pass as this one, whatever its data.
    additionalProperties: false,
  }))
}
