// Decides where each relationship is kept. Whatever the place, it is a table with pairs of ids.

import { typesNamed } from '../../../src/schema/definition/field-path.js'
import {
  isRequiredToOne,
  type RelationshipField,
  type ResourceType,
  type ResourceTypes,
} from '../../../src/schema/definition/resource-type.js'
import { type End, inverseOf } from '../../../src/server/inverse.js'
import { getOwn } from '../../../src/spec/json.js'
import { fail } from '../../../src/spec/json-api-error.js'
import type { LinkOptions, Overrides } from '../options.js'
import { idName, optionsOf, tableName, toSnakeCase } from './names.js'

/** The pairs of one relationship that lead to one of its target types. */
export interface LinkLayout<Column = string> {
  /** Which table has the pairs: the owner's, the target's, or one of their own. */
  place: 'owner' | 'target' | 'join'
  table: string
  owner: Column
  member: Column
  /** What tells these pairs from those of another target type in the same columns. */
  marker: { column: Column; value: string } | undefined
  near: End
  target: ResourceType
  /** The target's relationship that points back. */
  back: RelationshipField | undefined
  /** Whether this end, and not its inverse, gave the columns their names. */
  isLeading: boolean
}

const OPPOSITE_PLACES = { owner: 'target', target: 'owner', join: 'join' } as const

/** The same pairs, read from their other column. */
export function swapped<Link extends LinkLayout<unknown>>(link: Link): Link {
  return { ...link, place: OPPOSITE_PLACES[link.place], owner: link.member, member: link.owner }
}

function givenFor(overrides: Overrides, { type, field }: End): LinkOptions | undefined {
  return getOwn(optionsOf(overrides, type).relationships, field.key)
}

function toMarker(overrides: Overrides, near: End, target: ResourceType): LinkLayout['marker'] {
  const given = givenFor(overrides, near)?.typeColumn
  if (given === undefined && near.field.targets.length === 1) return undefined
  const value = optionsOf(overrides, target).typeValue ?? target.name
  return { column: given ?? `${toSnakeCase(near.field.key)}_type`, value }
}

/** The layout as the end that leads has it. */
function leadingLayout(overrides: Overrides, near: End, target: ResourceType): LinkLayout {
  const { type, field } = near
  const { column, targetColumn, joinTable } = givenFor(overrides, near) ?? {}
  const ends = { near, target, back: inverseOf(near, target), isLeading: true }
  const marker = toMarker(overrides, near, target)
  const foreignKey = `${toSnakeCase(field.key)}_id`
  if (joinTable === undefined && column !== undefined && (targetColumn || field.kind === 'toMany')) {
    const place = `tables.${type.name}.relationships.${field.key}`
    fail('invalid-schema', `${place} needs a joinTable, or else targetColumn without column`)
  }
  if (joinTable === undefined && targetColumn !== undefined) {
    const [table, member] = [tableName(overrides, target), idName(overrides, target)]
    return { ...ends, place: 'target', table, owner: targetColumn, member, marker: undefined }
  }
  if (joinTable === undefined && field.kind === 'toOne') {
    const [table, owner] = [tableName(overrides, type), idName(overrides, type)]
    return { ...ends, place: 'owner', table, owner, member: column ?? foreignKey, marker }
  }
  const table = joinTable ?? `${tableName(overrides, type)}_${toSnakeCase(field.key)}`
  const owner = column ?? `${toSnakeCase(type.name)}_id`
  const member = targetColumn ?? (foreignKey === owner ? 'related_id' : foreignKey)
  return { ...ends, place: 'join', table, owner, member, marker }
}

/** An end's claims to lead, the strongest first. */
function claimsOf(overrides: Overrides, end: End): boolean[] {
  const { type, field } = end
  const hasTable = getOwn(overrides, type.name) !== false
  const isGiven = !!givenFor(overrides, end)
  return [hasTable, isGiven, field.kind === 'toOne', field.targets.length > 1, isRequiredToOne(field)]
}

/** Of two ends, the one that leads gives the columns their names. A tie goes by the alphabet. */
function leads(overrides: Overrides, near: End, far: End): boolean {
  const theirs = claimsOf(overrides, far)
  const decisive = claimsOf(overrides, near).find((claim, index) => claim !== theirs[index])
  return decisive ?? `${near.type.name}.${near.field.key}` <= `${far.type.name}.${far.field.key}`
}

/** One layout for each target of a relationship. */
export function layoutsOf(types: ResourceTypes, overrides: Overrides, near: End): LinkLayout[] {
  return typesNamed(types, near.field.targets).map((target) => {
    const back = inverseOf(near, target)
    const far = back && { type: target, field: back }
    if (!far || leads(overrides, near, far)) return leadingLayout(overrides, near, target)
    return { ...swapped(leadingLayout(overrides, far, near.type)), near, target, back, isLeading: false }
  })
}
