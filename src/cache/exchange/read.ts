// What the reply to a GET does to the table.

import type { Linkage, ResourceIdentifier } from '../../spec/document.js'
import { identifiersIn, without } from '../store/entry.js'
import { collectionAt, followInLists, type ListRecord, type Subject, toListResource } from '../store/lists.js'
import { merge, NO_FIELDS } from '../store/merge.js'
import { type Pass, touch } from '../store/pass.js'
import { mergeShown, type Reply, toIdentifier, toLinkage } from './reply.js'
import type { Target } from './target.js'

/** What a reply shows all of, if anything. */
export function subjectOf(
  { path, place, query }: Target,
  reply: Pick<Reply, 'isPage' | 'isList'>,
): Subject | undefined {
  if (query.isPaged || reply.isPage || query.criteria.length > 0) return undefined
  if ('name' in place) return place
  return reply.isList ? collectionAt(path) : undefined
}

export function mergeLinkage(pass: Pass, { owner, name }: Subject, data: Linkage): void {
  const resources = [{ ...owner, relationships: { [name]: { data } } }]
  merge(pass, { resources, isSent: false, askedOf: () => NO_FIELDS })
}

export function mergeList(pass: Pass, list: ListRecord): void {
  merge(pass, { resources: [toListResource(list)], isSent: false, askedOf: () => 'all' })
}

/** A related URL has an order of its own and no identifier meta, so the linkage keeps both where it can. */
function inHeldOrder(pass: Pass, { owner, name }: Subject, data: Linkage): Linkage {
  const held = touch(pass, owner).state.relations.get(name)
  const shown = identifiersIn(data).map((identifier) => touch(pass, identifier))
  const members = held?.members ?? []
  const gone = new Set(without(members, shown))
  const kept = identifiersIn(held?.data).filter((each) => !gone.has(touch(pass, each)))
  const all: ResourceIdentifier[] = [...kept, ...without(shown, members).map(({ identifier }) => identifier)]
  return Array.isArray(data) ? all : (all[0] ?? null)
}

export function applyRead(pass: Pass, target: Target, reply: Reply): void {
  const { key, path, isLinkage } = target
  mergeShown(pass, reply, isLinkage ? reply.included : [...reply.primary, ...reply.included])

  const data = toLinkage(reply, toIdentifier)
  const subject = reply.hasData ? subjectOf(target, reply) : undefined
  if (subject?.name) {
    mergeLinkage(
      pass,
      subject,
      isLinkage ? toLinkage(reply, (each) => each) : inHeldOrder(pass, subject, data),
    )
  }
  mergeList(pass, { key, path, readAt: pass.from, data, subject })
  // The linkage may have turned this reply down, for a write that overlapped it.
  if (subject?.name) followInLists(pass, touch(pass, subject.owner), subject.name)
}
