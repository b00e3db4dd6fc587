import { getOwn, isObject } from '../json.js'
import { toPointer } from '../pointer.js'
import type { Fieldsets } from './request.js'
import { type Found, fieldsOf, type Placed } from './resource.js'
import { quoted, type Report } from './rules.js'

// The interfaces here are the part of a schema that the check reads, so that this layer imports none of its code.

interface Misfit {
  readonly message: string
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined
}

interface Validator {
  read(value: unknown): { readonly issues?: readonly Misfit[] | undefined }
}

type MemberValidators = readonly (readonly [member: 'meta' | 'links', validator: Validator])[]

interface Attribute {
  kind: 'attribute'
  readOnly: boolean
  writeOnly: boolean
  validator: Validator
}

interface Relationship {
  kind: 'toOne' | 'toMany'
  readOnly: boolean
  targets: readonly string[]
  nullable: boolean
  requiresLinkage: boolean
  members: MemberValidators
}

/** A schema with its wire names worked out. */
export interface KnownTypes {
  types: ReadonlyMap<
    string,
    { byName: ReadonlyMap<string, Attribute | Relationship>; members: MemberValidators }
  >
  members: MemberValidators
}

function checkValue(report: Report, validator: Validator, value: unknown, at: string): void {
  for (const { message, path = [] } of validator.read(value).issues ?? []) {
    const steps = path.map((step) => (typeof step === 'object' ? step.key : step))
    report('schema-value', at + toPointer(...steps), message)
  }
}

/** Checks the `meta` and `links` of an object, where the schema declares them and they are sent. */
export function checkDeclared(report: Report, validators: MemberValidators, { value, at }: Placed): void {
  for (const [member, validator] of validators) {
    if (isObject(value[member])) checkValue(report, validator, value[member], `${at}/${member}`)
  }
}

function checkTargets(report: Report, field: Relationship, data: unknown, at: string): void {
  if (Array.isArray(data) !== (field.kind === 'toMany')) {
    const wanted = field.kind === 'toMany' ? 'to-many, and takes an array' : 'to-one, and takes no array'
    report('schema-linkage', at, `The relationship is ${wanted}`)
  } else if (data === null && !field.nullable)
    report('schema-linkage', at, 'The relationship cannot be empty')
  for (const [index, identifier] of (Array.isArray(data) ? data : [data]).entries()) {
    const type = isObject(identifier) && identifier.type
    if (typeof type !== 'string' || field.targets.includes(type)) continue
    const pointer = `${at}${Array.isArray(data) ? `/${index}` : ''}/type`
    report('schema-linkage', pointer, `Expected ${field.targets.join(' or ')}, not ${quoted(type)}`)
  }
}

function checkField(
  report: Report,
  field: Attribute | Relationship,
  value: unknown,
  at: string,
  isResponse: boolean,
): void {
  if (isResponse ? field.kind === 'attribute' && field.writeOnly : field.readOnly)
    report('schema-access', at, `The field is ${isResponse ? 'write-only' : 'read-only'}`)
  if (field.kind === 'attribute') checkValue(report, field.validator, value, at)
  else if (isObject(value)) {
    if (value.data !== undefined) checkTargets(report, field, value.data, `${at}/data`)
    else if (isResponse && field.requiresLinkage)
      report('schema-required', at, 'The relationship must have data')
    if (isResponse) checkDeclared(report, field.members, { value, at })
  }
}

function isRequired(field: Attribute | Relationship, { role }: Found): boolean {
  if (role === 'update' || (role === 'create' && field.readOnly)) return false
  if (field.kind !== 'attribute')
    return role === 'create' ? field.kind === 'toOne' && !field.nullable : field.requiresLinkage
  return (role === 'create' || !field.writeOnly) && !!field.validator.read(undefined).issues
}

/** Whether the schema has the type of a resource or an identifier. If not, that is reported. */
export function checkType(report: Report, { types }: KnownTypes, { value: { type }, at }: Placed): boolean {
  if (typeof type !== 'string') return false
  if (!types.has(type)) report('schema-type', `${at}/type`, `The schema has no type ${quoted(type)}`)
  return types.has(type)
}

/** Checks one resource object against its type. */
export function checkAgainstSchema(
  report: Report,
  known: KnownTypes,
  resource: Found,
  fieldsets: Fieldsets,
): void {
  const name = resource.value.type as string
  const type = checkType(report, known, resource) && known.types.get(name)
  if (!type) return
  const isResponse = resource.role === 'response'
  for (const member of ['attributes', 'relationships'] as const) {
    for (const [fieldName, value] of fieldsOf(resource, member)) {
      const at = resource.at + toPointer(member, fieldName)
      const field = type.byName.get(fieldName)
      if (field && (field.kind === 'attribute') === (member === 'attributes'))
        checkField(report, field, value, at, isResponse)
      else report('schema-field', at, `${quoted(fieldName)} is not among the ${member} of ${name}`)
    }
  }
  for (const [fieldName, field] of type.byName) {
    const member = field.kind === 'attribute' ? 'attributes' : 'relationships'
    const holder = resource.value[member]
    const isGiven = isObject(holder) && getOwn(holder, fieldName) !== undefined
    if (!isGiven && fieldsets.get(name)?.has(fieldName) !== false && isRequired(field, resource))
      report(
        'schema-required',
        resource.at + toPointer(member, fieldName),
        `${quoted(fieldName)} is required`,
      )
  }
  if (isResponse) checkDeclared(report, type.members, resource)
}
