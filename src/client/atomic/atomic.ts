// The Atomic Operations extension, as one call.

import type { Model } from '../../codec/model/model.js'
import { toWriting } from '../../codec/write/writing.js'
import type { DocumentTypesOf } from '../../schema/types/model-types.js'
import type { ErrorObject } from '../../spec/document.js'
import { ATOMIC_EXTENSION } from '../../spec/media-type.js'
import type { Call } from '../call.js'
import { type ClientConfig, configOf, layOver } from '../config.js'
import { perform } from '../perform.js'
import { toCaption, unknownError } from '../response/failure.js'
import type { JsonApiResponse } from '../response/response.js'
import type { AnyClient } from '../routes/routed-client.js'
import type { AtomicOptions, Operation, Operations, Results } from './operation-types.js'
import { createOperations, type Step, savesModel, stepsOf } from './operations.js'
import { readResults } from './read-results.js'
import { writeOperations } from './write-operations.js'

/** The position of the operation that an error object, an issue or a `JsonApiError` is about, if it says. */
export function operationIndexOf(
  error: ErrorObject | { pointer?: string | undefined } | undefined,
): number | undefined {
  const { source, pointer } = (error ?? {}) as ErrorObject & { pointer?: string }
  const index = /^\/atomic:(?:operations|results)[/[](\d+)/.exec(`${source?.pointer ?? pointer}`)?.[1]
  return index === undefined ? undefined : Number(index)
}

function toCall(
  config: ClientConfig,
  steps: readonly Step[],
  given: Omit<AtomicOptions, 'path'>,
): Omit<Call, 'method' | 'target'> {
  const options = layOver(config.options, given)
  const { schema, keyCase, deepKeys, json, onInvalid, ext = [] } = options
  const models = options.models ?? (options.cache && 'tree')
  const writing = toWriting(options)
  return {
    options: { ...given, ext: [...new Set([ATOMIC_EXTENSION, ext].flat())] },
    content: {
      document: { 'atomic:operations': writeOperations(steps, writing) },
      saves: writing.saves,
      models: steps.filter(savesModel).map((step) => step.model),
    },
    expected: {
      typeAt: (pointer) => steps[operationIndexOf({ pointer }) ?? -1]?.model.type as string | undefined,
      checkReply(body): void {
        body.data = readResults(body, steps, {
          schema,
          keyCase,
          deepKeys,
          json,
          onInvalid,
          models,
        }) as Model[]
      },
    },
  }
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
export async function atomic<S, const List extends readonly Operation<unknown>[]>(
  client: AnyClient<S>,
  build: (operations: Operations<S>) => List,
  options: AtomicOptions = {},
): Promise<JsonApiResponse<Results<List>, DocumentTypesOf<S>>> {
  const { path = '/operations', ...given } = options
  const config = configOf(client)
  const request = { method: 'POST', target: { path } }
  try {
    const steps = stepsOf(build(createOperations() as Operations<S>))
    // The types of the results follow from the operations, and the schema has validated the values.
    return perform(config, { ...request, ...toCall(config, steps, given) }) as never
  } catch (error) {
    return unknownError(toCaption(request), error)
  }
}
