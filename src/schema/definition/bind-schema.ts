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
import { agreed, describeUnknown, ownersOf, type PathStep, walkPath } from './field-path.js'
import {
  type Field,
  type ResourceType,
  type ResourceTypes,
  soleTarget,
  toMemberValidators,
  toResourceTypes,
} from './resource-type.js'
import { matchRoute } from './route.js'

/** A schema for one spelling of the wire names. */
export interface BoundSchema extends SchemaBinding, ReaderSchema {
  /** Where a type, a resource or a relationship is served, and what a request with this method gets there. */
  endpoint(name: EndpointName, method: string): Endpoint
  /** What a table of routes adds to a request. */
  route(routes: Routes, request: RouteRequest): RoutePlan | undefined
}

/** Refuses a step that the owners do not have, or that this parameter cannot name. */
function checkStep(step: PathStep, parameter: 'include' | 'fields'): void {
  const isFields = parameter === 'fields'
  const fits = (field: Field): boolean => field.kind !== 'attribute' || (isFields && !field.writeOnly)
  if (step.owners.length === 0 || step.fields.some(fits) || (isFields && step.text === 'id')) return
  fail(
    'invalid-query',
    `In ${parameter}, ${describeUnknown(step, isFields ? 'field' : 'relationship', 'key')}`,
  )
}

function typeAt(types: ResourceTypes, path: string): string | undefined {
  const route = matchRoute(types, path)
  return route?.kind === 'related' ? soleTarget(route.field) : route?.type.name
}

function pathOf(type: ResourceType | undefined): string | undefined {
  if (!type?.hasPath) return type && ''
  return type.hasTrailingSlash ? `${type.path}/` : type.path
}

function roundTrip(field: Field | undefined, value: unknown): ReturnType<SchemaBinding['roundTrip']> {
  if (field?.kind !== 'attribute') return undefined
  const written = field.validator.write(value)
  if (written.issues) return undefined
  return {
    wire: written.value,
    copy(): unknown {
      const read = field.validator.read(written.value)
      return read.issues ? value : read.value
    },
  }
}

export function bindSchema(
  definition: SchemaDefinition,
  options: SchemaOptions,
  keyCase: KeyCase | undefined,
): BoundSchema {
  const rename = toWireCase(keyCase)
  const types = toResourceTypes(definition, rename)
  const classed = [...types.values()].filter((type) => type.class)

  const bound: BoundSchema = {
    keyCase,
    types,
    members: toMemberValidators(options),
    error: options.error && toValidator(options.error),
    endpoint: (name, method) => toEndpoint(types, name, method),
    route: (routes, request) => planRoute(bound, routes, request),
    reader: (reading, expectation, link) => createReader(bound, reading, expectation, link),
    instantiate: classed.length > 0 ? (type) => types.get(type)?.class?.create() : undefined,
    typeOf: (model) => classed.find((type) => type.class?.has(model))?.name,
    typeAt: (path) => typeAt(types, path),
    pathOf: (type) => pathOf(types.get(type)),
    wireField: (type, key) => types.get(type)?.byKey.get(key)?.place,
    targetOf: (type, key) => soleTarget(types.get(type)?.byKey.get(key)),
    roundTrip: (type, key, value) => roundTrip(types.get(type)?.byKey.get(key), value),

    toWire(model, placing) {
      const type = types.get(placing.type)
      return type && writeModel(model, type, placing)
    },

    toWirePath(path, type, strict) {
      const steps = walkPath(types, ownersOf(types, type), path, 'byKey')
      if (strict && type !== undefined) for (const step of steps) checkStep(step, strict)
      return steps.map(({ text, fields }) => agreed(fields, 'name') ?? rename?.(text) ?? text).join('.')
    },

    filterField(path, name) {
      const type = name === undefined ? undefined : types.get(name)
      return type && toFilterField(types, type, path)
    },
  }
  return bound
}
