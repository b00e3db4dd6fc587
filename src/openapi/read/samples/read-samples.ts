import { fail } from '../../../spec/json-api-error.js'
import { type Api, createWarnings, type NamedInput, type ReadOptions, type Warn } from '../api.js'
import { completeResources } from '../complete/complete-api.js'
import { withPresetSpelling } from '../complete/server-habits.js'
import { groupBy } from '../group-by.js'
import { draftOfSamples } from './draft-of-samples.js'
import { withLinkedTargets } from './linked-targets.js'
import { inferPaths } from './sample-paths.js'
import { type Sample, samplesOf } from './sample-resources.js'

const BLIND_SPOTS =
  'responses do not show enums, limits or what is read-only, and a field that they always fill may be optional or null in others'

/** The types that no sample gives an id, which a schema could therefore never read. */
function findUnreadable(types: ReadonlyMap<string, Sample[]>, warn: Warn): Set<string> {
  const unreadable = new Set<string>()
  for (const [type, samples] of types) {
    const nameless = samples.filter(({ resource }) => (resource.id ?? resource.lid ?? null) === null)
    if (!nameless[0]) continue
    const isLeftOut = nameless.length === samples.length
    const outcome = isLeftOut ? `${type} is left out, and decodes unchecked` : 'it will not read this one'
    warn(nameless[0].place, `a schema refuses a resource with no id, so ${outcome}`)
    if (isLeftOut) unreadable.add(type)
  }
  return unreadable
}

/**
 * Infers resource types from JSON:API responses, so that the schema reads every one of them.
 * Throws a `JsonApiError` for any other input, and if no response holds a resource.
 */
export function readSamples(inputs: readonly NamedInput[], given: ReadOptions = {}): Api {
  const options = withPresetSpelling(given)
  const { warn, list } = createWarnings()
  const all = inputs.flatMap((input) => samplesOf(input, warn))
  const types = groupBy(all, ({ type }) => [type])
  const excluded = findUnreadable(types, warn)
  for (const type of excluded) types.delete(type)
  const paths = inferPaths(types, warn)
  const drafts = [...types].map(([type, samples]) => ({
    ...draftOfSamples(type, samples, warn),
    path: paths.get(type),
  }))
  const resources = completeResources(withLinkedTargets(drafts, types, inputs), options, warn, { excluded })
  if (resources.length === 0)
    fail(
      'invalid-document',
      ['no response holds a resource to infer a schema from', ...list().slice(0, 5)].join('\n'),
    )
  warn('samples', BLIND_SPOTS)
  return { ...options, resources, routes: [], warnings: list() }
}
