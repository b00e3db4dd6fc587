// The builders that the callback of `atomic` is given. They only note what is to be done.

import { withField } from '../../codec/model/copy-shallow.js'
import type { OperationObject } from '../../spec/document.js'
import { isObject, type JsonObject } from '../../spec/json.js'
import { fail } from '../../spec/json-api-error.js'

/** What an operation is to do. It is encoded later, when its place in the list is known. */
export interface Step {
  op: OperationObject['op']
  model: JsonObject
  relationship?: { key: string; linkage: unknown }
}

const steps = new WeakMap<object, Step>()

/** Whether a step sends its model's fields, and so has a model for its result. */
export function savesModel({ op, relationship }: Step): boolean {
  return !relationship && op !== 'remove'
}

/** An operation shows only the identity of its model, so that it can stand as a related value. */
function toOperation(step: Step): object {
  const { type, id, lid } = step.model
  const operation = id === undefined ? { type, lid } : { type, id }
  steps.set(operation, step)
  return operation
}

function asModel(given: unknown): JsonObject {
  return isObject(given) ? given : fail('invalid-model', 'An operation needs a model')
}

/** The step that a value is the operation of, if it is one. */
export function stepOf(value: object): Step | undefined {
  return steps.get(value)
}

export function createOperations(): object {
  let added = 0
  return {
    add(given: unknown): object {
      const model = asModel(given)
      const isNamed = model.id !== undefined || model.lid !== undefined
      return toOperation({ op: 'add', model: isNamed ? model : withField(model, 'lid', `new-${++added}`) })
    },
    update: (model: unknown) => toOperation({ op: 'update', model: asModel(model) }),
    remove: (model: unknown) => toOperation({ op: 'remove', model: asModel(model) }),
    relationship(owner: unknown, key: string): object {
      const edit = (op: Step['op']) => (linkage: unknown) =>
        toOperation({ op, model: asModel(owner), relationship: { key, linkage } })
      return { set: edit('update'), add: edit('add'), remove: edit('remove') }
    },
  }
}

/** The steps of the list that the callback returned. */
export function stepsOf(operations: unknown): Step[] {
  if (!Array.isArray(operations) || operations.length === 0) {
    fail('invalid-request', 'The callback must return a list of at least one operation')
  }
  return Array.from(
    operations,
    (operation, index) =>
      steps.get(operation) ?? fail('invalid-request', `Item ${index} of the list is not an operation`),
  )
}
