// What becomes of a resource that `include` asked for and the server did not deliver.

import type { Withheld } from '../../codec/model/knowledge.js'
import { type Origin, originOf } from '../../codec/model/origin.js'
import { leaveTrail } from '../../codec/model/trail.js'
import type { ResourceIdentifier } from '../../spec/document.js'
import { getOwn, isObject, type JsonObject } from '../../spec/json.js'
import type { RelationshipField } from '../definition/resource-type.js'
import type { IssueLog } from './issue-log.js'

/** For each relationship, how many of the owners that had something withheld are remembered. */
const MAX_OWNERS = 10_000

/** A copy of a model may keep no trace of what was withheld from it, so the schema remembers their ids. */
const owners = new WeakMap<RelationshipField, Set<unknown>>()

function rememberOwner(field: RelationshipField, id: unknown): void {
  const ids = owners.get(field) ?? new Set()
  ids.delete(id)
  owners.set(field, ids.add(id))
  if (ids.size > MAX_OWNERS) ids.delete(ids.values().next().value)
}

export function hasHadWithheld(field: RelationshipField, id: unknown): boolean {
  return !!owners.get(field)?.has(`${id}`)
}

function isMissing(related: unknown): boolean {
  return isObject(related) && !originOf(related)
}

function missingIn(value: unknown): Withheld['members'] {
  return [value]
    .flat()
    .flatMap((related, index) =>
      isMissing(related) ? { index, identifier: related as ResourceIdentifier } : [],
    )
}

function report(value: unknown, origin: Origin, field: RelationshipField, log: IssueLog): void {
  const issues = [{ message: `The request included "${field.key}", but the server did not deliver it` }]
  if (value === undefined) log.add(issues, origin, field)
  else if (!Array.isArray(value)) log.add(issues, origin, field, 'data')
  else for (const { index } of missingIn(value)) log.add(issues, origin, field, 'data', index)
}

/** Takes what is missing out of the model, and notes it for a write to keep linked. */
export function withhold(model: JsonObject, origin: Origin, field: RelationshipField): void {
  const { key, name, missing } = field
  origin.withheld ??= new Map()
  origin.withheld.set(name, { members: missingIn(getOwn(model, key)) })
  rememberOwner(field, model.id)
  if (field.kind === 'toMany') {
    const places = [getOwn(model, key) ?? []].flat().map((related) => (isMissing(related) ? null : related))
    const members = missing === 'null' ? places : places.filter(Boolean)
    leaveTrail(members, origin.reading)
    model[key] = members
  } else if (missing === 'null') model[key] = null
  else delete model[key]
}

export function applyMissingPolicy(origin: Origin, field: RelationshipField, log: IssueLog): void {
  const value = getOwn(origin.model, field.key)
  const isDelivered = value !== undefined && ![value].flat().some(isMissing)
  if (isDelivered || field.missing === 'identifier') return
  if (field.missing === 'error') report(value, origin, field, log)
  else withhold(origin.model, origin, field)
}
