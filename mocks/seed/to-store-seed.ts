import type { ResourceTypes } from '../../src/schema/definition/resource-type.js'
import { isObject } from '../../src/spec/json.js'
import { fail } from '../../src/spec/json-api-error.js'
import { isRecordings, readRecordings } from './recordings.js'

/** A mock API's seed as its store takes it. A real server sends more than a schema lists, and that is passed over. */
export function toStoreSeed(seed: unknown, types: ResourceTypes): unknown {
  if (!seed || (isObject(seed) && !isRecordings(seed, types))) return seed
  const models = readRecordings(seed, {
    types,
    unknown: 'skip',
    refuse: (at, cause) => fail('invalid-model', `The seed cannot be used: ${cause}`, at),
    // To make up what a seed leaves out is what the mocks are for.
    warn: () => undefined,
  })
  return Object.fromEntries(models)
}
