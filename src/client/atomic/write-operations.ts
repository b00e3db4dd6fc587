// Turns steps into the `atomic:operations` of a request.

import type { CodecOptions } from '../../codec/options.js'
import { encode } from '../../codec/write/encode.js'
import { writeLinkageEdit } from '../../codec/write/linkage-edit.js'
import type { OperationObject, ResourceIdentifier } from '../../spec/document.js'
import { isObject } from '../../spec/json.js'
import { fail, JsonApiError } from '../../spec/json-api-error.js'
import { type Step, savesModel } from './operations.js'

function writeStep(step: Step, options: CodecOptions): OperationObject {
  const { op, model, relationship } = step
  const { type, id, lid } = model
  const isNew = op === 'add' && !relationship
  if (!isNew && (id ?? lid) === undefined) fail('invalid-model', 'The model needs an id or a lid', '/data')
  if (savesModel(step)) return { op, data: encode(model, { ...options, isNew }).data }
  const ref = encode(id === undefined ? { type, lid } : { type, id }).data
  if (!relationship) return { op, ref }
  const { name, data } = writeLinkageEdit(
    { ...relationship, type: ref.type, needsList: op !== 'update' },
    options,
  )
  return { op, ref: { ...ref, relationship: name }, data }
}

/** Moves an error's places from a lone document into the operation that they are in. */
function placeError(error: unknown, index: number): unknown {
  if (!(error instanceof JsonApiError)) return error
  const at = `/atomic:operations/${index}`
  const issues = error.issues?.map((issue) => ({ ...issue, pointer: at + issue.pointer }))
  return new JsonApiError(error.code, `Operation ${index}: ${error.message}`, {
    issues,
    pointer: at + (error.pointer ?? ''),
  })
}

function identifiersIn({ ref, data }: OperationObject): ResourceIdentifier[] {
  const relationships = isObject(data) ? Object.values(data.relationships ?? {}) : []
  return [ref ?? [], data ?? [], ...relationships.map((relationship) => relationship.data ?? [])].flat()
}

/** Refuses a `lid` that no earlier operation adds, which is what a forgotten or misplaced `add` leaves. */
function checkLocalIds(operation: OperationObject, added: Set<string>): void {
  const { op, ref, data } = operation
  if (op === 'add' && !ref && isObject(data) && data.lid) added.add(`${data.type}/${data.lid}`)
  for (const { type, id, lid } of identifiersIn(operation)) {
    if (id !== undefined || lid === undefined || added.has(`${type}/${lid}`)) continue
    fail(
      'invalid-model',
      `No earlier operation in the list adds the ${type} with the lid ${JSON.stringify(lid)}`,
    )
  }
}

export function writeOperations(steps: readonly Step[], options: CodecOptions): OperationObject[] {
  const added = new Set<string>()
  return steps.map((step, index) => {
    try {
      const operation = writeStep(step, options)
      checkLocalIds(operation, added)
      return operation
    } catch (error) {
      throw placeError(error, index)
    }
  })
}
