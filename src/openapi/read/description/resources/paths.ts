// Finds the collection of each type among a description's paths.
import type { Warn } from '../../api.js'
import { byText, stemOf } from '../../words.js'
import { isRelationshipRoute, type Operation } from '../operations.js'
import type { Sighting } from './sightings.js'

/** Where a schema or an example has resources of some types. */
export type Occurrence = Pick<Sighting, 'route' | 'role' | 'isPrimary' | 'many' | 'types'>

interface Candidate {
  type: string
  path: string
  evidence: Set<string>
}

const NOT_A_COLLECTION = /[{?#\\]|(^|\/)\.\.?(\/|$)/

/** Whether the type's own data is at a route. The answer to a write may be a job instead. */
export function isAtHome({ route, role, isPrimary }: Occurrence): boolean {
  return (
    isPrimary && !!route && !isRelationshipRoute(route) && (route.method === 'get' || role !== 'response')
  )
}

function isNamesake(type: string, path: string): boolean {
  return [1, 2].some((count) => stemOf(path.split('/').slice(-count).join('-')) === stemOf(type))
}

/** What a route shows of a collection. One resource that is read at a path without an id is a singleton. */
function evidenceOf(occurrence: Occurrence, { method, path }: Operation): string | undefined {
  if (!isAtHome(occurrence)) return undefined
  if (path.endsWith('/{}')) return `${method} item`
  return method === 'post' || occurrence.many ? `${method} list` : undefined
}

function scoreOf({ type, path, evidence }: Candidate): number {
  const depth = path.split('/').length
  return (isNamesake(type, path) ? 4 : 0) + (evidence.has('get item') ? 2 : 0) + evidence.size - depth / 100
}

function findCandidates(occurrences: readonly Occurrence[]): Candidate[] {
  const candidates = new Map<string, Candidate>()
  for (const occurrence of occurrences) {
    const { route, types, isPrimary } = occurrence
    const path = route?.path.replace(/\/\{\}$/, '').slice(1)
    if (!route || !path || !isPrimary || NOT_A_COLLECTION.test(path)) continue
    const evidence = evidenceOf(occurrence, route)
    for (const type of types.filter((one) => evidence || isNamesake(one, path))) {
      const key = JSON.stringify([type, path])
      const candidate = candidates.get(key) ?? { type, path, evidence: new Set() }
      if (evidence) candidate.evidence.add(evidence)
      candidates.set(key, candidate)
    }
  }
  return [...candidates.values()]
}

function warnOfNested(
  occurrences: readonly Occurrence[],
  paths: ReadonlyMap<string, string>,
  warn: Warn,
): void {
  const told = new Set(paths.keys())
  for (const { route, types } of occurrences.filter(isAtHome)) {
    for (const type of types) {
      if (!route || told.has(type)) continue
      told.add(type)
      const advice = 'which resource() cannot use; call its routes instead'
      warn(
        route.source.placeOf(route.node),
        `${type} is served only at paths such as ${route.path}, ${advice}`,
      )
    }
  }
}

/** The collection of each type that has one, relative to the server's URL. No two types share a path. */
export function findPaths(occurrences: readonly Occurrence[], warn: Warn): Map<string, string> {
  const paths = new Map<string, string>()
  const taken = new Set<string>()
  const ranked = findCandidates(occurrences).map((candidate) => ({ ...candidate, score: scoreOf(candidate) }))
  for (const { type, path } of ranked.sort((a, b) => b.score - a.score || byText(a.path, b.path))) {
    if (paths.has(type) || taken.has(path)) continue
    paths.set(type, path)
    taken.add(path)
  }
  warnOfNested(occurrences, paths, warn)
  return paths
}

/**
 * The `path` of a type in a schema. Django serves a route only with the slash that its description gives it. Without
 * operations nothing is known of paths, and with them a type that they do not serve has none.
 */
export function toSchemaPath(
  path: string | undefined,
  operations: readonly Operation[],
): string | false | undefined {
  if (path === undefined) return operations.length > 0 ? false : undefined
  const own = operations.filter((operation) => operation.path.replace(/\/\{\}$/, '') === `/${path}`)
  return own.every(({ template }) => template.endsWith('/')) ? `${path}/` : path
}
