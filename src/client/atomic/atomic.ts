import type { Body, Model } from '../../codec/model/model.js'
import { pendingChanges } from '../../codec/model/tracker.js'
import { decodeParsed } from '../../codec/read/decode.js'
import { parse, restoreIds } from '../../codec/read/parse.js'
import { encode } from '../../codec/write/encode.js'
import { writeLinkage } from '../../codec/write/linkage.js'
import type { Start } from '../../schema/resource-calls.js'
import type { DocumentTypesOf } from '../../schema/types/model-types.js'
import type { ErrorObject, OperationObject } from '../../spec/document.js'
import { isObject, type JsonObject } from '../../spec/json.js'
import { fail, JsonApiError } from '../../spec/json-api-error.js'
import { ATOMIC_EXTENSION } from '../../spec/media-type.js'
import type { Client } from '../client.js'
import { perform } from '../perform.js'
import { pathUrl } from '../request/url.js'
import type { JsonApiResponse } from '../response/response.js'
import { type Settings, settingsOf, withOptions } from '../settings.js'
import type { AtomicOptions, Operation, Operations, Results } from './operation-types.js'

/** What an operation is to do. It is encoded later, when its place in the list is known. */
interface Step {
  op: OperationObject['op']
  model: JsonObject
  relationship?: { name: string; value: unknown }
}

const steps = new WeakMap<object, Step>()

/** The identity of a model. It is all that an operation shows, so that it can stand as a related value. */
function toOperation(step: Step): object {
  const { type, id, lid } = step.model
  const operation = id === undefined ? { type, lid } : { type, id }
  steps.set(operation, step)
  return operation
}

function createOperations(): object {
  let added = 0
  const checked = (model: unknown): JsonObject =>
    isObject(model) ? model : fail('invalid-model', 'An operation needs a model')
  return {
    add(given: unknown): object {
      const model = checked(given)
      if (model.id !== undefined || model.lid !== undefined) return toOperation({ op: 'add', model })
      const lid = { value: `new-${++added}`, enumerable: true }
      return toOperation({
        op: 'add',
        model: Object.defineProperties({}, { ...Object.getOwnPropertyDescriptors(model), lid }),
      })
    },
    update: (model: unknown) => toOperation({ op: 'update', model: checked(model) }),
    remove: (model: unknown) => toOperation({ op: 'remove', model: checked(model) }),
    relationship(owner: unknown, name: string): object {
      const edit = (op: Step['op']) => (value: unknown) =>
        toOperation({ op, model: checked(owner), relationship: { name, value } })
      return { set: edit('update'), add: edit('add'), remove: edit('remove') }
    },
  }
}

function encodeStep({ op, model, relationship }: Step, settings: Settings): OperationObject {
  const { schema, keyCase, deepKeys, json } = settings
  const options = { schema, keyCase, deepKeys, json, isNew: op === 'add' && !relationship }
  const { type, id, lid } = model
  if (!options.isNew && (id ?? lid) === undefined)
    fail('invalid-model', 'The model needs an id or a lid', '/data')
  if (!relationship && op !== 'remove') return { op, data: encode(model, options).data }
  const ref = encode(id === undefined ? { type, lid } : { type, id }).data
  if (!relationship) return { op, ref }
  const [name, data] = writeLinkage(ref.type, relationship.name, relationship.value, op !== 'update', options)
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

/** Refuses a `lid` that no earlier operation adds, which is what a forgotten or misplaced `add` leaves. */
function checkLocalIds({ op, ref, data }: OperationObject, known: Set<string>): void {
  const resource = isObject(data) ? data : undefined
  const linkage = Object.values(resource?.relationships ?? {}).flatMap(
    (relationship) => relationship.data ?? [],
  )
  const own = op === 'add' && !ref ? resource : undefined
  if (own?.lid) known.add(`${own.type}/${own.lid}`)
  for (const { type, id, lid } of [ref ?? [], data ?? [], linkage].flat()) {
    if (id === undefined && lid !== undefined && !known.has(`${type}/${lid}`)) {
      fail(
        'invalid-model',
        `No earlier operation in the list adds the ${type} with the lid ${JSON.stringify(lid)}`,
      )
    }
  }
}

function encodeSteps(list: readonly Step[], settings: Settings): OperationObject[] {
  const known = new Set<string>()
  return list.map((step, index) => {
    try {
      const operation = encodeStep(step, settings)
      checkLocalIds(operation, known)
      return operation
    } catch (error) {
      throw placeError(error, index)
    }
  })
}

/** Decodes each result as a document of its own. A reply with no results at all stands for empty ones. */
function toResults(body: Body, list: readonly Step[], settings: Settings): (Model | undefined)[] {
  const document = (body.raw.trim() ? parse(body.raw, settings.json) : {}) as JsonObject
  if (/"id"\s*:\s*[-\d]/.test(body.raw)) restoreIds(document, body.raw)
  const results = document['atomic:results'] ?? (body.data === undefined ? list.map(() => ({})) : [])
  if (!Array.isArray(results) || results.length !== list.length) {
    fail('unexpected-data', `Expected a list of ${list.length} results`, '/atomic:results')
  }
  return list.map(({ op, model, relationship }, index) => {
    if (relationship || op === 'remove') return undefined
    const at = `/atomic:results/${index}`
    const { data } = decodeParsed({ data: null, ...results[index] }, '', { ...settings, at })
    if (data && (data as Model).type !== model.type)
      fail('unexpected-data', `Expected one ${model.type}`, `${at}/data`)
    return (data ?? undefined) as Model | undefined
  })
}

/** The position of the operation that an error object, an issue or a `JsonApiError` is about, if it says. */
export function operationIndexOf(
  error: ErrorObject | { pointer?: string | undefined } | undefined,
): number | undefined {
  const pointer =
    (error as ErrorObject | undefined)?.source?.pointer ??
    (error as { pointer?: string } | undefined)?.pointer
  const index = /^\/atomic:(?:operations|results)[/[](\d+)/.exec(`${pointer}`)?.[1]
  return index === undefined ? undefined : Number(index)
}

/**
 * Sends operations that the server applies in order, all or nothing. `data` holds the results by position.
 *
 * @example
 * await atomic(client, (operations) => {
 *   const author = operations.add({ type: 'people', firstName: 'Ada' })
 *   return [author, operations.add({ type: 'articles', title: 'Notes', author })]
 * })
 */
export function atomic<S, const List extends readonly Operation<unknown>[]>(
  client: Client<S>,
  build: (operations: Operations<S>) => List,
  options: AtomicOptions = {},
): Promise<JsonApiResponse<Results<List>, DocumentTypesOf<S>>> {
  const { path = '/operations' } = options
  const settings = withOptions(settingsOf(client), options)

  const start: Start = () => {
    const built = build(createOperations() as Operations<S>)
    if (!Array.isArray(built) || built.length === 0)
      fail('invalid-request', 'The callback must return a list of at least one operation')
    const list = Array.from(
      built,
      (operation, index) =>
        steps.get(operation) ?? fail('invalid-request', `Item ${index} of the list is not an operation`),
    )
    const pending = list.map(({ op, model, relationship }) =>
      relationship || op === 'remove' ? undefined : pendingChanges(model),
    )
    const added: Settings = {
      ext: [...new Set([ATOMIC_EXTENSION, settings.ext ?? []].flat())],
      body: { 'atomic:operations': encodeSteps(list, settings), meta: options.meta },
      typeAt: (pointer) => list[operationIndexOf({ pointer }) ?? -1]?.model.type as string | undefined,
      check(body): void {
        body.data = toResults(body, list, settings) as Model[]
        for (const changes of pending) changes?.commit()
      },
    }
    return [path, { ...options, ...added }]
  }
  // The types of the results follow from the operations, and the schema has validated the values.
  return perform(settingsOf(client), 'POST', path, start, pathUrl) as never
}
