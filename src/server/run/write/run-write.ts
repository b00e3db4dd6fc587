// The one way to write, whatever the route: find the resource, list the changes, judge them, call the source.

import type { RelationshipField } from '../../../schema/definition/resource-type.js'
import type { JsonObject } from '../../../spec/json.js'
import { type Entry, type Handling, toEntry, toLinked, withWholeLinkage } from '../../handling.js'
import { forbidden, quote } from '../../http-error.js'
import type { LinkWrite, Write } from '../../request/write.js'
import { Answer, type AnswerDetails } from '../../source.js'
import { canFind, requireOne, toSourceQuery } from '../load.js'
import { hasHiddenTargets, holdHidden, toStoredWrite } from './as-seen.js'
import { type ChangeList, changeTo, NEW_ID } from './change-list.js'
import { judge } from './judge.js'
import { isDeleteWatched, planDelete } from './plan-delete.js'
import { isWatched, planLink } from './plan-links.js'

export type WriteResult = AnswerDetails<Entry>

/** Refuses a write that the source of a type has no method for. */
export function checkSupported(
  handling: Handling,
  type: string,
  method: Write['method'],
  field?: RelationshipField,
): void {
  if (handling.sourceOf(type)[method]) return
  const what = field ? `edit ${quote(field.name)} in this way` : `${method} ${type}`
  throw forbidden(`This server does not ${what}`, { pointer: method === 'delete' ? '' : '/data' })
}

/** For the reads that a write rests on. They ignore `fields`, and load only linkage that a rule reads. */
async function toChecking(handling: Handling, { type, links }: Write): Promise<Handling> {
  const checking = { ...handling, query: { params: handling.query.params ?? {} }, isChecking: true }
  const needed: RelationshipField[] = []
  for (const { field } of links) {
    const isRead =
      field.readOnly ||
      (await hasHiddenTargets(handling, field)) ||
      (await isWatched(handling, { type, field }))
    if (isRead) needed.push(field)
  }
  return withWholeLinkage({ ...checking, needsWhole: () => false }, needed)
}

/** The resource to change, where its source can find one. */
async function findOwner(handling: Handling, { method, type, id, links }: Write): Promise<Entry | undefined> {
  if (method === 'create' || id === undefined) return undefined
  if (canFind(handling, type.name)) {
    const { data: owner } = await requireOne(handling, type, id)
    const hasHidden = await holdHidden(handling, owner, links)
    // One of them may have left before it was held, and must not be linked again.
    return hasHidden ? (await requireOne(handling, type, id)).data : owner
  }
  if (await handling.ruleOf(type.name))
    throw new Error(`A rule hides some ${type.name}, so their source needs findOne or findMany`)
  return undefined
}

/** Far ends that no rule could object to are left out, so a server without rules reads no more than it must. */
async function listChanges(handling: Handling, write: Write, owner: Entry | undefined): Promise<ChangeList> {
  const { method, type, id = NEW_ID } = write
  const list: ChangeList = new Map()
  changeTo(list, type, id).action = method === 'create' || method === 'delete' ? method : 'update'
  if (method === 'delete' && (await isDeleteWatched(handling)))
    await planDelete(handling, list, owner ?? { type, id, resource: {} })
  for (const link of write.links) {
    if (await isWatched(handling, { type, field: link.field }))
      await planLink(handling, list, write, link, owner)
  }
  return list
}

function toModel({ type, id, attributes, links }: Write): JsonObject {
  const model: JsonObject = { type: type.name, ...(id !== undefined && { id }), ...attributes }
  for (const { field, members } of links) model[field.key] = toLinked(field, members)
  return model
}

async function callSource(handling: Handling, write: Write): Promise<unknown> {
  const { method, type, id = NEW_ID, meta } = write
  const source = handling.sourceOf(type.name)
  const { call } = handling
  if (method === 'delete') return source.delete?.({ ...call, id })
  if (method === 'create' || method === 'update') {
    const { linkage } = toSourceQuery(handling, type, {}, undefined)
    const details = { ...call, linkage, ...(meta && { meta }) }
    if (method === 'create') return source.create?.({ ...details, model: toModel(write) })
    return source.update?.({ ...details, id, changes: toModel(write) })
  }
  // An edit of a relationship has exactly one link.
  const { field, members } = write.links[0] as LinkWrite
  const edit = { ...call, id, relationship: field.key }
  if (method === 'setRelationship')
    return source.setRelationship?.({ ...edit, value: toLinked(field, members) })
  return source[method]?.({ ...edit, value: members })
}

function toResult({ method, type, id }: Write, answered: unknown): WriteResult {
  // A source is typed by its schema at the border; in here every resource is just an object.
  const details = (
    answered instanceof Answer ? answered.details : { data: answered }
  ) as AnswerDetails<JsonObject>
  if (method === 'create' && !details.data && id === undefined && details.status !== 202)
    throw new Error(
      `create of ${type.name} must give the resource, or answer 202, since the client made no id`,
    )
  const data = method === 'create' || method === 'update' ? details.data : undefined
  return { ...details, data: data ? toEntry(type, data) : undefined }
}

export async function runWrite(handling: Handling, asked: Write): Promise<WriteResult> {
  const checking = await toChecking(handling, asked)
  const owner = await findOwner(checking, asked)
  const write = await toStoredWrite(checking, asked, owner)
  await judge(checking, await listChanges(checking, write, owner), write)
  return toResult(write, await callSource(handling, write))
}
