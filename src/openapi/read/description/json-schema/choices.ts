// Takes `oneOf`, `anyOf` and base schemas apart into the alternatives that they stand for.
import { isObject, type JsonObject } from '../../../../spec/json.js'
import { cached } from '../../cached.js'
import { listOf } from '../source.js'
import { tagOf, tagsIn } from './discriminators.js'
import { chainOf, isNullable, type View, viewOf } from './view.js'

/** How many alternatives the choices of one schema may multiply to. */
const MAX_ALTERNATIVES = 4096

/** The first `oneOf` or `anyOf` of which the view holds no branch yet. */
export function openChoiceOf({ source, parts }: View): unknown[] | undefined {
  const choices = parts
    .flatMap((part) => [listOf(part.oneOf), listOf(part.anyOf)])
    .filter((list) => list.length)
  const held = new Set<unknown>(choices.length > 0 ? parts : [])
  const isHeld = (branch: unknown): boolean => held.has(branch) || held.has(chainOf(source, branch).at(-1))
  return choices
    .filter((branches) => !branches.some(isHeld))
    .map((branches) => branches.filter(isObject))
    .find((branches) => branches.length > 0)
}

/** A base schema with a discriminator and no `oneOf` stands for the schemas that extend it. */
function subtypesOf(view: View): View[] {
  const { source, chain, parts } = view
  const own = chain.at(-1)
  const holder = [own, ...listOf(own?.allOf)].filter(isObject).find((part) => part.discriminator)
  if (!holder || view.isExact || holder.oneOf || holder.anyOf) return []
  const subtypes = [...tagsIn(source)(holder).keys()].filter((schema) => schema !== own)
  if (subtypes.length === 0 || subtypes.some((schema) => parts.includes(schema as JsonObject))) return []
  const itself = tagOf(view) ? [{ ...view, isExact: true }] : []
  return [...itself, ...subtypes.map((schema) => viewOf(source, [schema, ...parts]))]
}

/** The view once for each branch of its next choice, or nothing if it has none. */
export function branchesOf(view: View): View[] {
  return openChoiceOf(view)?.map((branch) => viewOf(view.source, [branch, ...view.parts])) ?? subtypesOf(view)
}

/** The view once for each way to make all of its choices. */
export const alternativesOf = cached((view: View): View[] => {
  const pending = [view]
  const alternatives: View[] = []
  for (let next = pending.pop(); next; next = pending.pop()) {
    const branches = alternatives.length + pending.length < MAX_ALTERNATIVES ? branchesOf(next) : undefined
    if (!branches)
      view.source.warn(view.parts[0], `it has over ${MAX_ALTERNATIVES} alternatives; the rest are not read`)
    if (branches?.length) pending.push(...branches.reverse())
    else alternatives.push(next)
  }
  return alternatives
})

export function mayBeNull(view: View): boolean {
  return isNullable(view) || alternativesOf(view).some(isNullable)
}
