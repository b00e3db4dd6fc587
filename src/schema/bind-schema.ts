import { type KeyCase, toWireCase } from '../codec/key-case.js'
import type { SchemaBinding, Target } from '../codec/schema-binding.js'
import type { ErrorObject } from '../spec/document.js'
import { fail, type Issue } from '../spec/json-api-error.js'
import { toPointer } from '../spec/pointer.js'
import type { SchemaDefinition, SchemaOptions } from './definition.js'
import { describeUnknown, typesNamed, walkPath } from './field-path.js'
import { toFilterField } from './filter-field.js'
import { validationError } from './issues.js'
import { createReader, type ReaderSchema } from './reader.js'
import { type Field, type ResourceType, toMemberValidators, toResourceTypes } from './resource-type.js'
import { matchRoute } from './route.js'
import { pathOf } from './standard-schema.js'
import { toValidator } from './validator.js'
import { writeModel } from './writer.js'

/** A schema for one spelling of the wire names. */
export interface BoundSchema extends SchemaBinding, ReaderSchema {}

/** The one name that all of these fields agree on. */
function agreed(fields: readonly Field[], label: 'key' | 'name'): string | undefined {
  return fields.every((field) => field[label] === fields[0]?.[label]) ? fields[0]?.[label] : undefined
}

export function bindSchema(
  definition: SchemaDefinition,
  options: SchemaOptions,
  keyCase: KeyCase | undefined,
): BoundSchema {
  const rename = toWireCase(keyCase)
  const types = toResourceTypes(definition, rename)
  const members = toMemberValidators(options)
  const errorValidator = options.error && toValidator(options.error)

  /** Where the type is not known, a name counts if every type that has it agrees. */
  function ownersOf(type: string | undefined): ResourceType[] {
    return type === undefined ? [...types.values()] : typesNamed(types, [type])
  }

  function target(name: string, key?: string): Target {
    const type =
      types.get(name) ?? fail('invalid-request', `${JSON.stringify(name)} is not a type of the schema`)
    if (key === undefined) return { path: type.path, types: [name], many: true }
    const field = type.byKey.get(key)
    if (!field || field.kind === 'attribute') {
      fail(
        'invalid-request',
        describeUnknown({ text: key, owners: [type], fields: [] }, 'relationship', 'key'),
      )
    }
    return { path: field.name, types: field.targets, many: field.kind === 'toMany', nullable: field.nullable }
  }

  return {
    keyCase,
    types,
    members,
    target,
    reader: (reading, expectation, link) => createReader({ types, members }, reading, expectation, link),
    wireField: (type, key) => types.get(type)?.byKey.get(key)?.place,
    fromWireName: (name, type) =>
      agreed(
        ownersOf(type).flatMap((owner) => owner.byName.get(name) ?? []),
        'key',
      ),

    toWire(model, name, at, isNew) {
      const type = types.get(name)
      return type && writeModel(model, type, at, isNew)
    },

    toWirePath(path, type, strict) {
      const steps = walkPath(types, ownersOf(type), path, 'byKey')
      for (const step of strict && type !== undefined ? steps : []) {
        const fits = (field: Field): boolean =>
          field.kind !== 'attribute' || (strict === 'fields' && !field.writeOnly)
        if (step.owners.length === 0 || step.fields.some(fits) || (strict === 'fields' && step.text === 'id'))
          continue
        fail(
          'invalid-query',
          `In ${strict}, ${describeUnknown(step, strict === 'fields' ? 'field' : 'relationship', 'key')}`,
        )
      }
      return steps.map(({ text, fields }) => agreed(fields, 'name') ?? rename?.(text) ?? text).join('.')
    },

    filterField(path, name) {
      const type = name === undefined ? undefined : types.get(name)
      return type && toFilterField(types, type, path)
    },

    typeAt(path) {
      const route = matchRoute(types, path)
      if (route?.kind !== 'related') return route?.type.name
      return route.field.targets.length === 1 ? route.field.targets[0] : undefined
    },

    roundTrip(type, key, value) {
      const field = types.get(type)?.byKey.get(key)
      const written = field?.kind === 'attribute' ? field.validator.write(value) : undefined
      if (field?.kind !== 'attribute' || !written || written.issues) return undefined
      return {
        wire: written.value,
        copy(): unknown {
          const read = field.validator.read(written.value)
          return read.issues ? value : read.value
        },
      }
    },

    readErrors(errors, { onInvalid }) {
      const issues: Issue[] = []
      const read = errors.map((error, index) => {
        const result = errorValidator?.read(error)
        for (const issue of result?.issues ?? []) {
          issues.push({ message: issue.message, pointer: toPointer('errors', index, ...pathOf(issue)) })
        }
        return result && !result.issues ? { ...error, ...(result.value as ErrorObject) } : error
      })
      // A failure stays a ServerError whatever its body, so a misfit is only told, never thrown.
      if (issues.length > 0) onInvalid?.(validationError(issues))
      return read
    },
  }
}
