// What a URL answered is kept as an entry too, so that it is ordered, undone and collected as resources are.

import type { Linkage, ResourceIdentifier, ResourceObject } from '../../spec/document.js'
import { doubtFields } from './doubt.js'
import { type Entry, LIST, type Moment, without } from './entry.js'
import { type Pass, touch } from './pass.js'
import { editRelation } from './relation.js'

/** The relation of a list that holds its primary data. */
export const DATA = 'data'

/** What a list without filter, sort or pages shows all of: a relationship, or the collection at its path. */
export interface Subject {
  owner: ResourceIdentifier
  name: string
}

export interface ListRecord {
  key: string
  path: string
  readAt: Moment
  data: Linkage
  subject: Subject | undefined
}

export function collectionAt(path: string): Subject {
  return { owner: { type: LIST, id: path }, name: '' }
}

/** The name under which a list points at the owner of its subject. No relationship can have it. */
function pointerName(name: string): string {
  return `/${name}`
}

export function toListResource({ key, path, readAt, data, subject }: ListRecord): ResourceObject {
  const pointer = { [pointerName(subject?.name ?? '')]: { data: subject?.owner ?? null } }
  return {
    type: LIST,
    id: key,
    attributes: { path, readAt },
    relationships: { [DATA]: { data }, ...pointer },
  }
}

function listsShowing(owner: Entry, name: string): Entry[] {
  const lists: Entry[] = []
  for (const referrer of owner.referrers ?? []) {
    if (referrer.owner.identifier.type === LIST && referrer.name === pointerName(name))
      lists.push(referrer.owner)
  }
  return lists
}

function editList(pass: Pass, list: Entry, joining: readonly Entry[], removed: readonly Entry[]): void {
  const added = joining.map(({ identifier }) => identifier)
  editRelation(pass, { owner: list, name: DATA, added, removed, isSent: false })
  // The server may put a new member elsewhere in its order.
  if (added.length > 0 && Array.isArray(list.state.relations.get(DATA)?.data)) doubtFields(pass, list, [DATA])
}

/** Gives the lists that show a relationship the members that it now has. */
export function followInLists(pass: Pass, owner: Entry, name: string): void {
  const relation = owner.state.relations.get(name)
  if (relation?.data === undefined || relation.isPage) return
  for (const list of listsShowing(owner, name)) {
    const shown = list.state.relations.get(DATA)?.members ?? []
    editList(pass, list, without(relation.members, shown), without(shown, relation.members))
  }
}

/** Adds a new resource to the lists that show all of its collection. */
export function appendToLists(pass: Pass, path: string, created: Entry): void {
  const { owner, name } = collectionAt(path)
  for (const list of listsShowing(touch(pass, owner), name)) editList(pass, list, [created], [])
}
