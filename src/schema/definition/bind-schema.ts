import { type KeyCase, toWireCase } from '../../codec/key-case.js'
import type { SchemaBinding } from '../../codec/schema-binding.js'
import { fail } from '../../spec/json-api-error.js'
import { planRoute, type RoutePlan, type RouteRequest } from '../routes/plan-route.js'
import type { Routes } from '../routes/table.js'
import { toFilterField } from '../validation/filter-path.js'
import { createReader, type ReaderSchema } from '../validation/reader.js'
import { toValidator } from '../validation/validator.js'
import { writeModel } from '../validation/writer.js'
import type { SchemaDefinition, SchemaOptions } from './definition.js'
import { type Endpoint, type EndpointName, toEndpoint } from './endpoint.js'
import { agreed, describeUnknown, ownersOf, walkPath } from './field-path.js'
import { type Field, toMemberValidators, toResourceTypes } from './resource-type.js'
import { matchRoute } from './route.js'

/** A schema for one spelling of the wire names. */
export interface BoundSchema extends SchemaBinding, ReaderSchema {
  /** Where a type, a resource or a relationship is served, and what a request with this method gets there. */
  endpoint(name: EndpointName, method: string): Endpoint
  /** What a table of routes adds to a request. */
  route(routes: Routes, request: RouteRequest): RoutePlan | undefined
}

export function bindSchema(
  definition: SchemaDefinition,
  options: SchemaOptions,
  keyCase: KeyCase | undefined,
): BoundSchema {
  const rename = toWireCase(keyCase)
  const types = toResourceTypes(definition, rename)
  const members = toMemberValidators(options)
  const error = options.error && toValidator(options.error)

  const bound: BoundSchema = {
    keyCase,
    types,
    members,
    error,
    endpoint: (name, method) => toEndpoint(types, name, method),
    route: (routes, request) => planRoute(bound, routes, request),
    reader: (reading, expectation, link) =>
      createReader({ types, members, error }, reading, expectation, link),
    wireField: (type, key) => types.get(type)?.byKey.get(key)?.place,

    toWire(model, placing) {
      const type = types.get(placing.type)
      return type && writeModel(model, type, placing)
    },

    toWirePath(path, type, strict) {
      const steps = walkPath(types, ownersOf(types, type), path, 'byKey')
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
  }
  return bound
}
