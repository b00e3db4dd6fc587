import { getOwn, isObject, type JsonObject } from '../../../spec/json.js'
import { listOf, objectAt, type Source } from './source.js'
import { cached, chainOf, isNullable, type View, viewOf } from './view.js'

/** How many alternatives the choices of one schema may multiply to. */
const MAX_ALTERNATIVES = 4096

/** The values of a discriminator that stand for a schema. */
export interface Tag {
  property: string
  values: string[]
  /** Whether a mapping says so. Otherwise it is the schema's name. */
  isMapped: boolean
}

const extensionsIn = cached((source: Source): Map<unknown, unknown[]> => {
  const extensions = new Map<unknown, unknown[]>()
  for (const schema of Object.values(source.components).filter(isObject)) {
    for (const base of listOf(schema.allOf).map(source.follow)) {
      if (!extensions.get(base)?.push(schema)) extensions.set(base, [schema])
    }
  }
  return extensions
})

/** A mapping gives a name or a reference. Where that named a file, bundling has put a schema in its place. */
function mappedSchema(source: Source, target: unknown, holder: JsonObject): unknown {
  if (typeof target === 'string') return getOwn(source.components, target) ?? source.resolve(target, holder)
  return isObject(target) ? source.follow(target) : undefined
}

function listTags(source: Source, holder: JsonObject): Map<unknown, Tag> {
  const { propertyName: property } = objectAt(holder, 'discriminator')
  const tags = new Map<unknown, Tag>()
  if (typeof property !== 'string') return tags
  for (const [value, target] of Object.entries(objectAt(holder.discriminator, 'mapping'))) {
    const schema = mappedSchema(source, target, holder)
    if (schema && !tags.get(schema)?.values.push(value))
      tags.set(schema, { property, values: [value], isMapped: true })
  }
  const branches = listOf(holder.oneOf ?? holder.anyOf).map(source.follow)
  const family = new Set(branches.length > 0 || tags.size > 0 ? branches : extensionsIn(source).get(holder))
  for (const schema of family) {
    const name = source.nameOf(schema)
    if (name && !tags.has(schema)) tags.set(schema, { property, values: [name], isMapped: false })
    if (branches.length === 0) for (const child of extensionsIn(source).get(schema) ?? []) family.add(child)
  }
  return tags
}

const tagsIn = cached((source: Source) => cached((holder: JsonObject) => listTags(source, holder)))

/** What a discriminator calls this view: the tag of its most derived part. */
export function tagOf({ source, parts }: View): Tag | undefined {
  const tables = parts.filter((part) => part.discriminator).map(tagsIn(source))
  for (const part of tables.length > 0 ? parts : []) {
    const tags = tables.flatMap((table) => table.get(part) ?? [])
    const tag = tags.find(({ isMapped }) => isMapped) ?? tags[0]
    if (tag) return tag
  }
  return undefined
}

/** A schema that a discriminator on `type` names, with the others that it tells it from. */
export interface Branch {
  tag: Tag
  siblings: unknown[]
}

const typeBranchesIn = cached((source: Source): Map<unknown, Branch> => {
  const branches = new Map<unknown, Branch>()
  for (const tags of source.discriminated.map(tagsIn(source))) {
    const siblings = [...tags.keys()]
    for (const [schema, tag] of tags) {
      if (tag.property === 'type' && !branches.get(schema)?.tag.isMapped)
        branches.set(schema, { tag, siblings })
    }
  }
  return branches
})

/** The branch that a view is in any discriminator of the description, also where it is used without that. */
export function typeBranchOf({ source, chain }: View): Branch | undefined {
  return chain.map((schema) => typeBranchesIn(source).get(schema)).find(Boolean)
}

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
