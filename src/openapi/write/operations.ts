import type { JsonObject } from '../../spec/json.js'
import { ATOMIC_EXTENSION, formatMediaType } from '../../spec/media-type.js'
import { claimName } from '../read/words.js'
import type { Context } from './context.js'
import { anyOf, arrayOf, type JsonSchema, NULL, objectOf, STRING, textOf } from './json-schema.js'
import { jsonapi, meta } from './members.js'
import { fields } from './parameters.js'
import { creation, ID_OR_LID, oneOfTypes, reference, resource, update } from './resources.js'
import { contentOf, failures, WRITE_FAILURES } from './responses.js'

function operation(context: Context): JsonSchema {
  const types = [...context.types.values()]
  const target = { type: textOf(...context.types.keys()), id: STRING, lid: STRING }
  const resourceRef = context.schemas.refer(['ResourceRef'], () => ({
    ...objectOf(target, ['type']),
    ...ID_OR_LID,
    additionalProperties: false,
  }))
  const hasOneTarget = { oneOf: [{ required: ['ref'] }, { required: ['href'] }] }

  function variant(name: string, ops: string[], members: JsonObject, rest?: JsonSchema): JsonSchema {
    const required = members.data ? ['op', 'data'] : ['op']
    return context.schemas.refer([name], () => ({
      ...objectOf({ op: textOf(...ops), href: STRING, ...members, meta: meta(context) }, required),
      additionalProperties: false,
      ...rest,
    }))
  }

  const changes = { allOf: [oneOfTypes(context, types, update), ID_OR_LID] }
  const variants = [
    variant('AddOperation', ['add'], { data: oneOfTypes(context, types, creation) }),
    variant('UpdateOperation', ['update'], { ref: resourceRef, data: changes }),
    variant('RemoveOperation', ['remove'], { ref: resourceRef }, hasOneTarget),
  ]
  if (context.includable.length === 0) return anyOf(...variants)
  const member = context.schemas.refer(['AnyReference'], () =>
    oneOfTypes(context, context.includable, reference),
  )
  const ref = { ...objectOf({ ...target, relationship: STRING }, ['type', 'relationship']), ...ID_OR_LID }
  return anyOf(
    ...variants,
    variant('ToOneOperation', ['update'], { ref, data: anyOf(member, NULL) }, hasOneTarget),
    variant('ToManyOperation', ['add', 'update', 'remove'], { ref, data: arrayOf(member) }, hasOneTarget),
  )
}

function results(context: Context): JsonSchema {
  const data = oneOfTypes(context, [...context.types.values()], resource)
  const list = arrayOf(objectOf({ data, meta: meta(context) }))
  return objectOf({ jsonapi: jsonapi(context), 'atomic:results': list }, ['atomic:results'])
}

/** The POST of Atomic Operations. Where a collection has the same path, the media type tells it from `create`. */
export function operationsPost(context: Context, create: JsonObject | undefined): JsonObject {
  const mediaType = formatMediaType({ ext: ATOMIC_EXTENSION })
  const request = context.schemas.refer(['OperationsDocument'], () => {
    const list = { ...arrayOf(operation(context)), minItems: 1, maxItems: context.limits.maxOperations }
    return objectOf({ 'atomic:operations': list }, ['atomic:operations'])
  })
  const answer = context.schemas.refer(['ResultsDocument'], () => results(context))
  if (create) {
    // `routesOf` made these members.
    const { requestBody, responses } = create as { requestBody: JsonObject; responses: { 200: JsonObject } }
    Object.assign(requestBody.content as object, { [mediaType]: { schema: request } })
    responses[200].content = { ...(responses[200].content as object), [mediaType]: { schema: answer } }
    return create
  }
  return {
    summary: 'Run operations in order, all or nothing',
    operationId: claimName('runOperations', context.operationIds),
    parameters: [fields(context)],
    requestBody: { required: true, ...contentOf(request, mediaType) },
    responses: {
      200: { description: 'Done, with one result for each operation.', ...contentOf(answer, mediaType) },
      204: { description: 'Done, and no operation has a result.' },
      ...failures(context, WRITE_FAILURES),
    },
  }
}
