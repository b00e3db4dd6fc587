// Turns steps into the `atomic:operations` of a request.

import { toIdentifier } from '../../codec/write/identifiers.js'
import { writeLinkageEdit } from '../../codec/write/linkage-edit.js'
import { writeResource } from '../../codec/write/resource.js'
import type { Writing } from '../../codec/write/writing.js'
import type { OperationObject, ResourceIdentifier } from '../../spec/document.js'
import { isObject, type JsonObject } from '../../spec/json.js'
import { fail, JsonApiError } from '../../spec/json-api-error.js'
import { type Step, savesModel, stepOf } from './operations.js'

function writeStep(step: Step, writing: Writing): OperationObject {
  const { op, model, relationship } = step
  const { type, id, lid } = model
  const isNew = op === 'add' && !relationship
  if (!isNew && (id ?? lid) === undefined) fail('invalid-model', 'The model needs an id or a lid', '/data')
  if (savesModel(step)) return { op, data: writeResource(model, ['data'], { isNew }, writing) }
  const ref = toIdentifier(id === undefined ? { type, lid } : { type, id }, ['data'])
  if (!relationship) return { op, ref }
  const edit = { ...relationship, type: ref.type, id, needsList: op !== 'update' }
  const { name, data } = writeLinkageEdit(edit, writing)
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

function refuseUnadded({ type, lid }: JsonObject): never {
  fail(
    'invalid-model',
    `No earlier operation in the list adds the ${type} with the lid ${JSON.stringify(lid)}`,
  )
}

/** Refuses a `lid` that is added twice, or that no earlier operation adds, which is what a forgotten or misplaced `add` leaves. */
function checkLocalIds(operation: OperationObject, added: Set<string>): void {
  const { op, ref, data } = operation
  if (op === 'add' && !ref && isObject(data) && data.lid) {
    const key = `${data.type}/${data.lid}`
    if (added.has(key))
      fail('invalid-model', `The list adds the ${data.type} with the lid ${JSON.stringify(data.lid)} twice`)
    added.add(key)
  }
  for (const { type, id, lid } of identifiersIn(operation)) {
    if (id !== undefined || lid === undefined || added.has(`${type}/${lid}`)) continue
    refuseUnadded({ type, lid })
  }
}

/** The `lid` of an `add` from another request would name whatever this one adds under it. */
function checkInList(value: JsonObject, listed: ReadonlySet<Step>): void {
  const step = stepOf(value)
  if (step?.op !== 'add' || step.relationship || value.id !== undefined || listed.has(step)) return
  refuseUnadded(value)
}

export function writeOperations(steps: readonly Step[], shared: Writing): OperationObject[] {
  const added = new Set<string>()
  const listed = new Set(steps)
  const writing: Writing = { ...shared, onRelated: (value) => checkInList(value, listed) }
  return steps.map((step, index) => {
    try {
      checkInList(step.model, listed)
      const operation = writeStep(step, writing)
      checkLocalIds(operation, added)
      return operation
    } catch (error) {
      throw placeError(error, index)
    }
  })
}
