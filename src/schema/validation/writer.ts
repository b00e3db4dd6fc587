// Validates a model for a create or an update.

import { annotationAt } from '../../codec/model/annotation.js'
import { isBareIdentifier, isIdentityKey } from '../../codec/model/identity.js'
import { failTooDeep, isTooDeep } from '../../codec/nested-value.js'
import type { Placing } from '../../codec/schema-binding.js'
import { getOwn, type JsonObject } from '../../spec/json.js'
import type { Issue } from '../../spec/json-api-error.js'
import { toPointer } from '../../spec/pointer.js'
import {
  type Field,
  isRequired,
  type RelationshipField,
  type ResourceType,
} from '../definition/resource-type.js'
import { pathOf } from '../definition/standard-schema.js'
import { validationError } from './issues.js'
import { hasHadWithheld } from './missing.js'
import type { Validator } from './validator.js'
import { type Report, writeLinkage } from './write-linkage.js'

/** One model on its way to the wire. */
interface Write extends Placing {
  model: JsonObject
  resourceType: ResourceType
  issues: Issue[]
}

/** `steps` lead from the resource to the place that the problems are in. */
function reporter(
  { model, type, path, issues }: Write,
  field: string | undefined,
  ...steps: string[]
): Report {
  return (message, ...below) => {
    const id = model.id === undefined ? undefined : `${model.id}`
    issues.push({ message, pointer: toPointer(...path, ...steps, ...below), type, id, field })
  }
}

function writeValue(value: unknown, validator: Validator | undefined, report: Report): unknown {
  const result = validator?.write(value) ?? { value }
  if (!result.issues) return result.value
  for (const issue of result.issues) report(issue.message, ...pathOf(issue))
  return undefined
}

/** Whether the model looks like a whole copy of one that had something withheld, but has kept no trace of it. */
function mayHaveForgotten({ model, origin }: Write, field: RelationshipField): boolean {
  if (origin || !hasHadWithheld(field, model.id)) return false
  const isCopy =
    model.type !== undefined && Object.keys(model).some((key) => !isIdentityKey(key) && key !== field.key)
  return isCopy && (field.kind === 'toMany' || model[field.key] === null)
}

function writeField(write: Write, field: Field): unknown {
  const value = getOwn(write.model, field.key)
  const { member } = field.place
  const report = reporter(write, field.key, member, field.name)
  if (value === undefined && write.isNew && isRequired(field)) report(`A new resource needs "${field.key}"`)
  if (value === undefined || field.readOnly) return undefined
  if (field.kind === 'attribute') {
    if (isTooDeep(value)) failTooDeep(toPointer(...write.path, member, field.name))
    return writeValue(value, field.validator, report)
  }
  if (mayHaveForgotten(write, field)) {
    report(
      `The server withheld some of "${field.key}", which this copy would unlink; use track or diff, or add and remove members at its own URL`,
    )
  }
  return writeLinkage(value, field, write.origin, (message, ...path) => report(message, 'data', ...path))
}

/** Adds a key that is no field: the `meta` or `links` to write, or else a mistake. */
function writeOther(wire: JsonObject, write: Write, key: string): void {
  const { resourceType: type } = write
  const annotation = annotationAt(key)
  const field = type.relationships.find((each) => each.key === annotation?.key)
  if (annotation && (field || !annotation.key)) {
    const { member } = annotation
    const steps = field ? ['relationships', field.name] : []
    // On a related value with no fields, meta is that of the link, such as Graphiti's `method`.
    const isOfLink = write.path[0] === 'included' && isBareIdentifier(write.model)
    const validator = isOfLink ? undefined : new Map((field ?? type).members).get(member)
    wire[`${steps.join('.')}@${member}`] = writeValue(
      write.model[key],
      validator,
      reporter(write, field?.key, ...steps, member),
    )
  } else if (!type.class?.ownKeys().has(key)) {
    reporter(write, key, 'attributes', key)(`${JSON.stringify(key)} is not a field of ${type.name}`)
  }
}

/** Each key of the result spells out its place on the wire. */
export function writeModel(model: JsonObject, type: ResourceType, placing: Placing): JsonObject {
  const write: Write = { ...placing, model, resourceType: type, issues: [] }
  const wire: JsonObject = type.byKey.has('lid') ? {} : { lid: model.lid }
  for (const field of type.byKey.values())
    wire[`${field.place.member}.${field.name}`] = writeField(write, field)
  for (const [key, value] of Object.entries(model)) {
    if (value !== undefined && !isIdentityKey(key) && !type.byKey.has(key)) writeOther(wire, write, key)
  }
  if (write.issues.length > 0) throw validationError(write.issues)
  return wire
}
