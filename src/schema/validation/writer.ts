import { isIdentityKey } from '../../codec/model/identity.js'
import { linkageOf } from '../../codec/model/inspect.js'
import { originOf } from '../../codec/model/origin.js'
import { failTooDeep, isTooDeep } from '../../codec/nested-value.js'
import type { Placing } from '../../codec/schema-binding.js'
import { getOwn, isObject, type JsonObject } from '../../spec/json.js'
import type { Issue } from '../../spec/json-api-error.js'
import { toPointer } from '../../spec/pointer.js'
import {
  type AttributeField,
  isRequired,
  type RelationshipField,
  type ResourceType,
} from '../definition/resource-type.js'
import { pathOf } from '../definition/standard-schema.js'
import { validationError } from './issues.js'

type Report = (message: string, ...path: PropertyKey[]) => void

/** A member of a type that the schema lacks may be written back if the server sent it. */
function writeRelated(
  value: unknown,
  { targets }: RelationshipField,
  sent: readonly unknown[],
  report: Report,
): unknown {
  if (!isObject(value) || (value.id ?? value.lid ?? '') === '') {
    report('Expected a related value with an id or a lid, such as { id }')
  } else if (value.type === undefined) {
    if (targets.length === 1) return { ...value, type: targets[0] }
    report(`The related value needs a type: ${targets.join(' or ')}`)
  } else if (!targets.includes(value.type as string) && !sent.includes(value.type)) {
    report(`Expected ${targets.join(' or ')}, but the related value's type is ${JSON.stringify(value.type)}`)
  }
  return value
}

/** Checks the content of a relationship. What a `missing` policy kept out of the model stays linked. */
function writeLinkage(model: JsonObject, field: RelationshipField, report: Report): unknown {
  const value = model[field.key]
  const withheld = originOf(model)?.withheld?.get(field.key)
  const sent = [linkageOf(model, field.key) ?? []].flat().map((identifier) => identifier?.type)
  if (field.kind === 'toOne') {
    if (value === null && withheld) return undefined
    return value === null && field.nullable ? null : writeRelated(value, field, sent, report)
  }
  if (!Array.isArray(value)) return report('Expected a list of related values')
  const members = withheld ? value.filter((item) => item !== null) : [...value]
  for (const [index, identifier] of withheld ?? []) members.splice(index, 0, identifier)
  return members.map((item, index) => writeRelated(item, field, sent, (message) => report(message, index)))
}

function writeAttribute(value: unknown, field: AttributeField, pointer: string, report: Report): unknown {
  if (isTooDeep(value)) failTooDeep(pointer)
  const result = field.validator.write(value)
  if (!result.issues) return result.value
  for (const issue of result.issues) report(issue.message, ...pathOf(issue))
  return undefined
}

/** Validates a model for a create or an update. Each key of the result spells out its place on the wire. */
export function writeModel(
  model: JsonObject,
  type: ResourceType,
  { path: steps, isNew }: Placing,
): JsonObject {
  const at = toPointer(...steps)
  const issues: Issue[] = []
  const about = { type: type.name, id: model.id === undefined ? undefined : `${model.id}` }
  const wire: JsonObject = type.byKey.has('lid') ? {} : { lid: model.lid }

  for (const field of type.byKey.values()) {
    const value = getOwn(model, field.key)
    const { member } = field.place
    const pointer = at + toPointer(member, field.name)
    const report: Report = (message, ...path) => {
      issues.push({ message, pointer: pointer + toPointer(...path), ...about, field: field.key })
    }
    if (value === undefined) {
      if (isNew && isRequired(field)) report(`A new resource needs "${field.key}"`)
    } else if (!field.readOnly) {
      wire[`${member}.${field.name}`] =
        field.kind === 'attribute'
          ? writeAttribute(value, field, pointer, report)
          : writeLinkage(model, field, (message, ...path) => report(message, 'data', ...path))
    }
  }
  for (const [key, value] of Object.entries(model)) {
    if (value === undefined || isIdentityKey(key) || type.byKey.has(key)) continue
    const pointer = at + toPointer('attributes', key)
    issues.push({
      message: `${JSON.stringify(key)} is not a field of ${type.name}`,
      pointer,
      ...about,
      field: key,
    })
  }
  if (issues.length > 0) throw validationError(issues)
  return wire
}
