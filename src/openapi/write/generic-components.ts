import { defineSchema } from '../../schema/definition/define-schema.js'
import { referToDocuments } from './any-resource.js'
import { createContext, finishComponents } from './context.js'
import { metaDocument } from './members.js'
import type { OpenApiDocument, OpenApiOptions } from './options.js'
import { referToGenericParameters } from './parameters.js'
import { failures, WRITE_FAILURES } from './responses.js'

/**
 * The documents, query parameters and failures of JSON:API itself, for a description that is written by hand.
 *
 * @example const description = { openapi: '3.1.0', info, paths, components: jsonApiComponents() }
 */
export function jsonApiComponents(
  options: Pick<OpenApiOptions, 'openapi'> = {},
): OpenApiDocument['components'] {
  const context = createContext(defineSchema({}), options)
  referToDocuments(context)
  metaDocument(context)
  referToGenericParameters(context)
  failures(context, WRITE_FAILURES)
  return JSON.parse(JSON.stringify(finishComponents(context)))
}
