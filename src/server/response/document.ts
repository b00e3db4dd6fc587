// Puts the resources of a reply, and those that it includes, into a document.

import type { JsonApiDocument } from '../../spec/document.js'
import type { Entry, Handling } from '../handling.js'
import { loadIncluded } from '../run/includes.js'
import { toLoaded } from '../run/load.js'
import { toResources } from './resources.js'

/** The `data` and `included` of a document. */
export async function toDocument(
  handling: Handling,
  data: Entry | readonly Entry[] | null,
): Promise<JsonApiDocument> {
  const primary = data === null ? [] : [data].flat()
  const loaded = toLoaded(primary)
  const isPrimary = new Set(primary)
  const included = (await loadIncluded(handling, primary, loaded)).filter((entry) => !isPrimary.has(entry))
  const resources = await toResources(handling, [...primary, ...included], loaded)
  const written = resources.slice(0, primary.length)
  return {
    data: Array.isArray(data) ? written : (written[0] ?? null),
    ...(handling.query.include && { included: resources.slice(primary.length) }),
  }
}
