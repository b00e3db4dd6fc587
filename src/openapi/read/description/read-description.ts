// Reads OpenAPI descriptions: first the resource types, then the routes that serve them.
import { fail } from '../../../spec/json-api-error.js'
import {
  type Api,
  createWarnings,
  type NamedInput,
  type ReadOptions,
  type ResourceDraft,
  type Warn,
} from '../api.js'
import { completeResources } from '../complete/complete-api.js'
import { withPresetSpelling } from '../complete/server-habits.js'
import { groupBy } from '../group-by.js'
import { readRoutes } from '../routes/read-routes.js'
import { createWiden } from '../values/widen.js'
import { type Operation, operationsOf } from './operations.js'
import { draftOfSightings } from './resources/draft-of-sightings.js'
import { type Example, findExamples } from './resources/examples.js'
import { learnFromExamples } from './resources/learn-from-examples.js'
import { findPaths, type Occurrence, toSchemaPath } from './resources/paths.js'
import { findSubRoutes } from './resources/relationships.js'
import { findSightings, type Sighting } from './resources/sightings.js'
import { nameTypes } from './resources/type-names.js'
import { MARKER, objectAt, openSource, type Source } from './source.js'

const NO_RESOURCE =
  'no schema describes a JSON:API resource, an object with a type and attributes or relationships'

function toOccurrence({ operation, message, many, primary }: Example): Occurrence {
  const role = message.status === undefined ? 'update' : 'response'
  return {
    route: operation,
    role,
    isPrimary: true,
    many,
    types: [...new Set(primary.map(({ type }) => type))],
  }
}

function draftResources(
  operations: Operation[],
  sightings: Sighting[],
  examples: Example[],
  warn: Warn,
): ResourceDraft[] {
  const paths = findPaths([...sightings, ...examples.map(toOccurrence)], warn)
  const drafting = { paths, subRoutes: findSubRoutes(sightings, paths), widen: createWiden(), warn }
  const described = [...groupBy(sightings, ({ types }) => types)].map(([type, all]) =>
    draftOfSightings(type, all, drafting),
  )
  const drafts = learnFromExamples(described, examples, warn)
  for (const { type, place, attributes, relationships } of drafts) {
    if (attributes.length + relationships.length === 0)
      warn(place, `the description gives ${type} no fields; resourceOf(model) has any that are sent`)
  }
  return drafts.map((draft) => ({ ...draft, path: toSchemaPath(paths.get(draft.type), operations) }))
}

/** The key case that `toOpenApi` noted. */
function markedKeyCase(source: Source | undefined): ReadOptions['keyCase'] {
  const { keyCase } = objectAt(source?.root, MARKER)
  return keyCase === 'kebab' || keyCase === 'snake' ? keyCase : undefined
}

/**
 * Reads OpenAPI 3.0 or 3.1 descriptions, merged if there are several.
 * Throws a `JsonApiError` for any other input, and for a description with no JSON:API resource.
 */
export function readDescriptions(inputs: readonly NamedInput[], given: ReadOptions = {}): Api {
  const { warn, list } = createWarnings()
  const names = inputs.map(({ name }) => name).join(', ')
  const sources = inputs.map((input) => openSource(input, warn))
  const operations = sources.flatMap(operationsOf)
  const sightings = sources.flatMap(findSightings)
  nameTypes(sightings, sources)
  const primaries = groupBy(sightings, ({ message, isPrimary }) => (message && isPrimary ? [message] : []))
  const examples = findExamples(operations, primaries)
  if (examples.length > 0 && !sightings.some(({ types }) => types.length > 0))
    warn(names, 'no schema describes a resource, so the types are inferred from its examples')

  const options = withPresetSpelling({ ...given, keyCase: given.keyCase ?? markedKeyCase(sources[0]) })
  const drafts = draftResources(operations, sightings, examples, warn)
  const resources = completeResources(drafts, options, warn, {
    linkedPath: toSchemaPath(undefined, operations),
  })
  if (resources.length === 0)
    fail('invalid-document', [`${names}: ${NO_RESOURCE}`, ...list().slice(0, 5)].join('\n'))
  const evidence = { primaries, examples: groupBy(examples, ({ message }) => [message]) }
  const routes = readRoutes(operations, evidence, { ...options, resources })
  return { ...options, resources, routes, warnings: list() }
}
