// What the discriminators of a description call its schemas.
import { getOwn, isObject, type JsonObject } from '../../../../spec/json.js'
import { cached } from '../../cached.js'
import { addTo } from '../../group-by.js'
import { listOf, objectAt, type Source } from '../source.js'
import type { View } from './view.js'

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
      addTo(extensions, base, schema)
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
    const others = tags.get(schema)?.values ?? []
    if (schema) tags.set(schema, { property, values: [...others, value], isMapped: true })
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

export const tagsIn = cached((source: Source) => cached((holder: JsonObject) => listTags(source, holder)))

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
