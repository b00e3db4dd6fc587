// The resources in a description's examples, which often know more than its schemas.
import { isObject, type JsonObject } from '../../../../spec/json.js'
import { type Sample, samplesAt } from '../../samples/sample-resources.js'
import { documentsOf, isRelationshipRoute, type Message, type Operation } from '../operations.js'
import type { Sighting } from './sightings.js'
import { isTypeName, statedTypesOf } from './stated-types.js'

/** An example of a request or a response that is a JSON:API document. */
export interface Example {
  operation: Operation
  message: Message
  many: boolean
  /** Whether its data is `null`. */
  isEmpty: boolean
  primary: Sample[]
  included: Sample[]
}

/** An example that serves requests and responses alike often has no id. */
function isResource(sample: Sample): boolean {
  const isIdentifier =
    'id' in sample.resource && Object.keys(sample.resource).every((key) => /^(type|id|links|meta)$/.test(key))
  return isTypeName(sample.type) && (hasSampleFields(sample) || isIdentifier)
}

function toExample(document: JsonObject, operation: Operation, message: Message): Example[] {
  const { source, node } = operation
  const place = source.placeOf(source.idOf(document) < 0 ? node : document)
  const primary = samplesAt(document.data, `${place}/data`)
  const isWhole = primary.length === [document.data ?? []].flat().length
  if (!('data' in document) || !isWhole || !primary.every(isResource)) return []
  const included = samplesAt(document.included, `${place}/included`).filter(isResource)
  const many = Array.isArray(document.data)
  return [{ operation, message, many, isEmpty: document.data === null, primary, included }]
}

/** An example of another type than the schema beside it demands was pasted from elsewhere, and shows nothing. */
function agreesWithSchema({ operation, primary }: Example, sightings: readonly Sighting[]): boolean {
  const types = sightings.flatMap((sighting) =>
    statedTypesOf(sighting.view).length > 0 ? sighting.types : [],
  )
  const stranger = primary.find(({ type }) => !types.includes(type))
  if (!stranger || types.length === 0) return true
  const advice = `its schema has ${[...new Set(types)].join(' or ')}, so the example is not read`
  operation.source.warn(operation.node, `an example has the type ${stranger.type} where ${advice}`)
  return false
}

export function findExamples(
  operations: readonly Operation[],
  primaries: ReadonlyMap<Message, readonly Sighting[]>,
): Example[] {
  return operations.flatMap((operation) =>
    [...operation.responses, operation.request].flatMap((message) =>
      documentsOf(message)
        .flatMap(({ examples }) => examples.filter(isObject))
        .flatMap((document) => toExample(document, operation, message))
        .filter((example) => agreesWithSchema(example, primaries.get(message) ?? [])),
    ),
  )
}

/** The samples that a client would read as whole resources, and not as identifiers. */
export function resourcesOf({ operation, primary, included }: Example): Sample[] {
  const isLinkage = isRelationshipRoute(operation) || !primary.some(hasSampleFields)
  return isLinkage ? included : [...primary, ...included]
}

export function hasSampleFields({ resource }: Sample): boolean {
  return 'attributes' in resource || 'relationships' in resource
}
