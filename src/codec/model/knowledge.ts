// What a model knows of a relationship, which may be less than the server holds.

import type { Linkage, ResourceIdentifier } from '../../spec/document.js'
import { asObject, getOwn, isObject } from '../../spec/json.js'
import { isPage, linkageIn } from '../../spec/relationship.js'
import type { Origin } from './origin.js'

/** What a `missing` policy kept out of a model. Where only links came, it put in an empty value and has no members. */
export interface Withheld {
  /** Each with its position in the linkage. */
  members: { index: number; identifier: ResourceIdentifier }[]
  /** Whether a write has tried to put something else in a to-one's place. */
  mayBeReplaced?: boolean
}

export interface Knowledge {
  /** The linkage that the server sent, each identifier with its meta. */
  identifiers: ResourceIdentifier[]
  /** Whether the model's value stands for only one page, or for linkage that never came. */
  isPartial: boolean
  withheld: Withheld | undefined
}

/** `name` is the relationship's name on the wire. */
export function knowledgeOf(origin: Origin, name: string): Knowledge {
  const relationship = getOwn(asObject(origin.resource.relationships), name) ?? {}
  const linkage = linkageIn(relationship)
  const withheld = origin.withheld?.get(name)
  return {
    identifiers: (Array.isArray(linkage) ? linkage : [linkage]).filter(isObject) as ResourceIdentifier[],
    isPartial: linkage === undefined ? !!withheld : isPage(relationship),
    withheld,
  }
}

function hasMeta(identifier: ResourceIdentifier | null | undefined): boolean {
  return !!identifier?.meta
}

/** Whether some of the linkage has meta. */
export function carriesMeta(linkage: Linkage | undefined): boolean {
  return Array.isArray(linkage) ? linkage.some(hasMeta) : hasMeta(linkage)
}

/** Whether a model's value is all that is known of a relationship, as it mostly is. */
export function showsAll({ resource, withheld, saved }: Origin, name: string): boolean {
  const relationship = resource.relationships?.[name] ?? {}
  return !withheld && !saved && !isPage(relationship) && !carriesMeta(linkageIn(relationship))
}

/** Whether the model was read with a sparse fieldset, and so may lack fields. */
export function isSparse({ reading, resource }: Origin): boolean {
  return !!reading.fieldsets?.has(resource.type)
}
