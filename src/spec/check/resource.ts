import { getOwn, isObject, type JsonObject } from '../json.js'
import { isMemberName } from '../member-name.js'
import { toPointer } from '../pointer.js'
import { checkLinks, PAGE_LINKS } from './links.js'
import {
  checkMembers,
  checkName,
  expectItems,
  expectObject,
  expectStrings,
  has,
  hasAny,
  membersOf,
  nameFault,
  reportType,
} from './members.js'
import { quoted, type Report } from './rules.js'

/** Which way a resource object travels. */
export type Role = 'response' | 'create' | 'update'

/** An object of the document, and where it is. */
export interface Placed {
  value: JsonObject
  at: string
}

/** A resource object, for the checks that look at more than one. */
export interface Found extends Placed {
  role: Role
  /** The identifiers in its relationships. */
  linkage: Placed[]
}

/** What must name an object: its id, either that or a lid, or nothing since it is new. */
export type Naming = 'id' | 'id or lid' | 'nothing'

const IDENTIFIER_MEMBERS = ['type', 'id', 'lid', 'meta']
const RESOURCE_MEMBERS = [...IDENTIFIER_MEMBERS, 'attributes', 'relationships', 'links']
const RELATIONSHIP_MEMBERS = ['links', 'data', 'meta']

export function checkIdentity(report: Report, { value, at }: Placed, what: string, naming: Naming): void {
  const { type } = value
  if (!has(value, 'type')) report('missing-member', at, `${what} must have a type`)
  if (naming !== 'nothing' && !has(value, 'id') && (naming === 'id' || !has(value, 'lid')))
    report('missing-member', at, `${what} must have an ${naming}`)
  expectStrings(report, value, at, ['type', 'id', 'lid'])
  if (typeof type === 'string' && !isMemberName(type))
    report('type-name', `${at}/type`, `${quoted(type)} is not a legal type: ${nameFault(type)}`)
}

/** The objects of a `data` that may be one, an array of them, or null. */
export function objectsOf(report: Report, data: unknown, at: string, what: string): Placed[] {
  if (data === null) return []
  if (isObject(data)) return [{ value: data, at }]
  if (!Array.isArray(data)) {
    reportType(report, at, 'data', 'an object, an array or null', data)
    return []
  }
  return expectItems(report, data, at, 'data').flatMap(([value, pointer]) =>
    expectObject(report, value, pointer, what) ? [{ value, at: pointer }] : [],
  )
}

/** Checks resource linkage, and gives its identifiers. */
export function checkLinkage(report: Report, data: unknown, at: string, naming: Naming): Placed[] {
  const what = 'A resource identifier'
  const identifiers = objectsOf(report, data, at, what)
  for (const identifier of identifiers) {
    checkIdentity(report, identifier, what, naming)
    checkMembers(report, identifier.value, identifier.at, what, IDENTIFIER_MEMBERS)
  }
  return identifiers
}

function checkRelationship(report: Report, relationship: unknown, at: string, role: Role): Placed[] {
  if (!expectObject(report, relationship, at, 'A relationship')) return []
  const { data, links } = relationship
  if (role !== 'response' && data === undefined)
    report('missing-member', at, 'A relationship in a request must have data')
  else if (!hasAny(relationship, RELATIONSHIP_MEMBERS))
    report('empty-relationship', at, 'A relationship must have links, data or meta')
  checkMembers(report, relationship, at, 'A relationship', RELATIONSHIP_MEMBERS)
  const isToOne = data === null || isObject(data)
  checkLinks(report, relationship, at, ['self', 'related', ...(isToOne ? [] : PAGE_LINKS)])
  if (isObject(links) && !hasAny(links, ['self', 'related']))
    report('missing-member', `${at}/links`, 'The links of a relationship must have self or related')
  if (data === undefined) return []
  return checkLinkage(report, data, `${at}/data`, role === 'response' ? 'id' : 'id or lid')
}

function checkFields(
  report: Report,
  { value, at }: Placed,
  member: 'attributes' | 'relationships',
): [string, unknown][] {
  const holder = getOwn(value, member)
  if (holder === undefined || !expectObject(report, holder, `${at}/${member}`, member)) return []
  const fields = membersOf(holder)
  for (const [name] of fields) {
    checkName(report, name, `${at}/${member}`)
    if (name === 'type' || name === 'id')
      report('reserved-field', `${at}/${member}/${name}`, `A field cannot be named ${name}`)
  }
  return fields
}

/** Checks one resource object by itself. */
export function checkResource(report: Report, resource: Placed, role: Role, naming: Naming): Found {
  const { value, at } = resource
  checkIdentity(report, resource, 'A resource', naming)
  checkMembers(report, value, at, 'A resource', RESOURCE_MEMBERS)
  const attributes = new Map(checkFields(report, resource, 'attributes'))
  const linkage = checkFields(report, resource, 'relationships').flatMap(([name, relationship]) => {
    const pointer = at + toPointer('relationships', name)
    if (attributes.has(name))
      report('shared-field-name', pointer, `${quoted(name)} is both an attribute and a relationship`)
    return checkRelationship(report, relationship, pointer, role)
  })
  // The specification names self, but gives no list that would rule out other links of a resource.
  checkLinks(report, value, at)
  return { value, at, role, linkage }
}

/** Whether an object of the primary data may be an identifier, and no resource object. */
export function isBare({ value }: Placed): boolean {
  return !has(value, 'attributes') && !has(value, 'relationships') && !has(value, 'links')
}

/** The attributes or the relationships of a resource, as far as they can be read. */
export function fieldsOf({ value }: Placed, member: 'attributes' | 'relationships'): [string, unknown][] {
  const holder = getOwn(value, member)
  return isObject(holder) ? membersOf(holder) : []
}
