import type { Warn } from '../api.js'
import { byText, stemOf } from '../words.js'
import { isRelationshipRoute } from './operations.js'
import { type Sighting } from './sightings.js'
import { objectAt, type Source } from './source.js'

interface Candidate {
  type: string
  path: string
  evidence: Set<string>
}

/** Whether a sighting is the type's own data at its route. The answer to a write may be a job instead. */
export function isAtHome({ route, role, isPrimary }: Sighting): boolean {
  return (
    isPrimary && !!route && !isRelationshipRoute(route) && (route.method === 'get' || role !== 'response')
  )
}

function scoreOf({ type, path, evidence }: Candidate): number {
  const segments = path.split('/')
  const isNamesake = [1, 2].some((count) => stemOf(segments.slice(-count).join('-')) === stemOf(type))
  return (isNamesake ? 4 : 0) + (evidence.has('get item') ? 2 : 0) + evidence.size - segments.length / 100
}

/** The collection of each type that has one, relative to the server's URL. No two types share a path. */
export function findPaths(sightings: Sighting[], warn: Warn): Map<string, string> {
  const candidates = new Map<string, Candidate>()
  const nested = new Map<string, Sighting>()
  for (const sighting of sightings) {
    const { route, types, isPrimary } = sighting
    const path = route?.path.replace(/\/\{\}$/, '').slice(1)
    if (!route || !path || !isPrimary || isRelationshipRoute(route)) continue
    for (const type of types) {
      if (/[{?#\\]|(^|\/)\.\.?(\/|$)/.test(path)) {
        if (!nested.has(type)) nested.set(type, sighting)
        continue
      }
      const key = JSON.stringify([type, path])
      const candidate = candidates.get(key) ?? { type, path, evidence: new Set() }
      candidates.set(key, candidate)
      if (isAtHome(sighting))
        candidate.evidence.add(`${route.method} ${route.path.endsWith('}') ? 'item' : 'list'}`)
    }
  }
  const paths = new Map<string, string>()
  const taken = new Set<string>()
  const ranked = [...candidates.values()].map((candidate) => ({ ...candidate, score: scoreOf(candidate) }))
  for (const { type, path } of ranked.sort((a, b) => b.score - a.score || byText(a.path, b.path))) {
    if (paths.has(type) || taken.has(path)) continue
    paths.set(type, path)
    taken.add(path)
  }
  for (const [type, { view, route }] of nested) {
    const advice = `${type} is served only at paths such as ${route?.path}, which resource() cannot use; client.get() can`
    if (!paths.has(type)) warn(view.source.placeOf(view.chain.at(-1)), advice)
  }
  return paths
}

/** Django serves a route only with the slash that its description gives it, which a schema's path can keep. */
export function withTrailingSlash(path: string | undefined, { root }: Source): string | undefined {
  const templates = Object.keys(objectAt(root, 'paths')).filter(
    (template) => template.replace(/\/\{[^}]*\}(\/?)$/, '$1').replace(/\/$/, '') === `/${path}`,
  )
  return templates.length > 0 && templates.every((template) => template.endsWith('/')) ? `${path}/` : path
}
