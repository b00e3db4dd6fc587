// Fetches the relationships of models that hold only identifiers or links, level by level.

import { toList } from '../../codec/include-tree.js'
import { isLoaded, isRelationship } from '../../codec/model/identity.js'
import type { Model } from '../../codec/model/model.js'
import { fail } from '../../spec/json-api-error.js'
import { type ClientConfig, type LayeredOptions, layOver } from '../config.js'
import { unknownError } from '../response/failure.js'
import { emptyBody } from '../response/interpret.js'
import type { JsonApiResponse, Success } from '../response/response.js'
import { isCallError } from '../response/results.js'
import { copyModels } from './models.js'
import { loadRelationship, type Step } from './relationship.js'

function stepsOf(paths: readonly string[]): Step[] {
  const keys = new Set(paths.map((path) => path.replace(/\..*/s, '')))
  return [...keys].map((key) => {
    const longer = paths.filter((path) => path.startsWith(`${key}.`))
    return { key, below: longer.map((path) => path.slice(key.length + 1)) }
  })
}

/** In a polymorphic list, only some types have the relationship. */
function ownersOf({ options }: ClientConfig, models: Model[], key: string): Model[] {
  const schema = options.schema?.bind(options.keyCase)
  const owners = models.filter((model) => {
    const declared = schema?.wireField(model.type, key)
    return declared ? declared.member === 'relationships' : isRelationship(model, key)
  })
  if (models.length > 0 && owners.length === 0) fail('invalid-query', `No model has the relationship ${key}`)
  return owners
}

/** Fills in the models, which are copies. */
async function loadPaths(config: ClientConfig, models: Model[], paths: readonly string[]): Promise<void> {
  for (const step of stepsOf(paths)) {
    const { key, below } = step
    const owners = ownersOf(config, models, key)
    await loadRelationship(config, owners, step)
    if (below.length === 0) continue
    const copies = new Map<Model, Model>()
    for (const owner of owners) owner[key] = copyModels(owner[key], copies)
    await loadPaths(config, [...copies.values()].filter(isLoaded), below)
  }
}

/** It stands for any number of requests, so it has the status and headers of none. */
function toSuccess(data: unknown): Success<unknown> {
  const body = { ...emptyBody(''), data }
  return {
    kind: 'Success',
    ok: true,
    status: 200,
    headers: new Headers(),
    data,
    body,
    location: null,
    contentLocation: null,
  }
}

export async function load(
  config: ClientConfig,
  models: unknown,
  include: string | readonly string[],
  options?: LayeredOptions,
): Promise<JsonApiResponse<unknown>> {
  try {
    const copies = new Map<Model, Model>()
    const data = copyModels(models, copies)
    const layered = layOver(config.options, { ...options, models: 'tree' })
    await loadPaths({ ...config, options: layered }, [...copies.values()], toList(include))
    return toSuccess(data)
  } catch (error) {
    if (isCallError(error)) return error.response
    const rethrow = options?.rethrow ?? config.options.rethrow
    return unknownError({ method: 'load', path: `${include}`, secrets: [], rethrow }, error)
  }
}
