// Finds what a relationship without linkage points at, from where its `related` link leads.
import { getOwn, isObject } from '../../../spec/json.js'
import type { NamedInput, RelationshipDraft, ResourceDraft } from '../api.js'
import { objectAt } from '../description/source.js'
import { groupBy } from '../group-by.js'
import { byText } from '../words.js'
import { collectionOf, pathOf } from './sample-paths.js'
import { hrefIn, type Sample, samplesAt } from './sample-resources.js'

/** What the responses show to be served at a path. */
interface Served {
  path: string
  many: boolean
  types: string[]
}

function servedByResponse({ value, url }: NamedInput): Served[] {
  const path = pathOf(url?.href ?? hrefIn(value))
  if (path === undefined || !isObject(value) || value.data === undefined) return []
  return [{ path, many: Array.isArray(value.data), types: samplesAt(value.data, '').map(({ type }) => type) }]
}

function servedByCollection(sample: Sample): Served[] {
  const path = collectionOf(sample)
  if (!path) return []
  const types = [sample.type]
  return [
    { path, many: true, types },
    { path: `${path}/{}`, many: false, types },
  ]
}

/** With the owner's id left open, the related response of one resource speaks for all of its type. */
function patternsOf(path: string): string[] {
  return [path, path.replace(/\/[^/]+(\/[^/]+)$/, '/{}$1')]
}

function withTargets(
  field: RelationshipDraft,
  samples: Sample[],
  served: ReadonlyMap<string, Served[]>,
): RelationshipDraft {
  const links = samples.map(({ resource }) =>
    hrefIn(getOwn(objectAt(resource, 'relationships'), field.name), 'related'),
  )
  const paths = new Set(links.flatMap((link) => pathOf(link) ?? []))
  const patterns = new Set(
    [...paths].flatMap((path) => [...patternsOf(path), path.replace(/\/[^/]+$/, '/{}')]),
  )
  const found = [...patterns].flatMap((pattern) => served.get(pattern) ?? [])
  if (found.length === 0) return field
  const targets = [...new Set(found.flatMap(({ types }) => types))].sort(byText)
  // A link may give a to-one as a filtered collection, so only a single resource is proof of the cardinality.
  const isFiltered = links.some((link) => link?.includes('?'))
  const many = found.every((one) => one.many)
  return { ...field, targets, many: field.many ?? (many && isFiltered ? undefined : many) }
}

export function withLinkedTargets(
  drafts: ResourceDraft[],
  types: ReadonlyMap<string, Sample[]>,
  inputs: readonly NamedInput[],
): ResourceDraft[] {
  const collections = [...types.values()].flat().flatMap(servedByCollection)
  const served = groupBy(inputs.flatMap(servedByResponse), ({ path }) => patternsOf(path))
  for (const [path, some] of groupBy(collections, (one) => [one.path]))
    if (!served.has(path)) served.set(path, some)
  return drafts.map((draft) => ({
    ...draft,
    relationships: draft.relationships.map((field) =>
      field.targets.length > 0 ? field : withTargets(field, types.get(draft.type) ?? [], served),
    ),
  }))
}
