// Graphiti can filter or page the records that it includes, and then lists only those as the linkage.

import type { PreparedRequest } from '../../client/request/prepare.js'
import { asObject, isObject, type JsonObject } from '../../spec/json.js'
import { readParameters } from '../../spec/query-string.js'
import { parameterOf } from '../shared/parameters.js'
import { mendingReply } from '../shared/side-requests.js'

/** The included relationships that a parameter such as `filter[tags.label]` or `page[tags][size]` leads through. */
function narrowedNames({ url }: PreparedRequest): Set<string> {
  const included = new Set(parameterOf(url, 'include')?.split(/[,.]/))
  const steps = readParameters(url.query).flatMap(([name]) => {
    const [family, ...path] = name.split(/[.[\]]+/).filter(Boolean)
    return family === 'filter' || family === 'page' ? path.slice(0, -1) : []
  })
  return new Set(steps.filter((step) => included.has(step)))
}

function markResource(resource: unknown, names: ReadonlySet<string>): unknown {
  if (Array.isArray(resource)) return resource.map((each) => markResource(each, names))
  if (!isObject(resource) || !isObject(resource.relationships)) return resource
  const relationships = Object.entries(resource.relationships).map(([name, given]) =>
    names.has(name) && isObject(given) && Array.isArray(given.data)
      ? [name, { ...given, meta: { ...asObject(given.meta as JsonObject), partial: true } }]
      : [name, given],
  )
  return { ...resource, relationships: Object.fromEntries(relationships) }
}

/** Marks such linkage as only a part, so that saving the model does not unlink the rest. */
export function withNarrowingMarked(request: PreparedRequest): PreparedRequest {
  const names = narrowedNames(request)
  if (names.size === 0) return request
  return mendingReply(request, (document) => {
    const members = ['data', 'included'].filter((member) => member in document)
    const marked = members.map((member) => [member, markResource(document[member], names)])
    return { ...document, ...Object.fromEntries(marked) }
  })
}
