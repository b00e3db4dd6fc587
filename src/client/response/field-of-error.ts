// Finds the field of the written model that an error of the server is about.

import { fromWireCase } from '../../codec/key-case.js'
import type { BoundSchema } from '../../schema/definition/bind-schema.js'
import type { ErrorObject, ResourceIdentifier, ResourceObject } from '../../spec/document.js'
import { fromPointerStep, leadsToField } from '../../spec/pointer.js'
import { readParameters } from '../../spec/query-string.js'
import type { Asked } from './interpret.js'

/** The steps of a name such as `tags.0` or `data[attributes][title]`. */
function stepsOf(name: string): string[] {
  return name.split(/[.[\]]/).filter(Boolean)
}

function writtenBy(request: Asked): Partial<ResourceObject> {
  return request.document?.data ?? {}
}

/** The model's key for a wire name of the resource that was written. */
function keyOf(name: string, request: Asked): string {
  const { schema: given, keyCase } = request.reading
  // The codec knows less of a schema than a client, whose schema this is.
  const schema = given?.bind(keyCase) as BoundSchema | undefined
  const field = schema?.types.get(`${writtenBy(request).type}`)?.byName.get(name)
  return field?.key ?? fromWireCase(schema?.keyCase ?? keyCase)?.(name) ?? name
}

function isSame(one: ResourceIdentifier | null | undefined, other: ResourceObject): boolean {
  return one?.type === other.type && one.id === other.id && one.lid === other.lid
}

/** An error in a resource that was sent along belongs to the relationship that leads to it. */
function relationshipTo(index: number, request: Asked): string | undefined {
  const resource = (request.document?.included as ResourceObject[] | undefined)?.[index]
  if (!resource) return undefined
  for (const [name, { data }] of Object.entries(writtenBy(request).relationships ?? {})) {
    if ([data].flat().some((identifier) => isSame(identifier, resource))) return keyOf(name, request)
  }
  return undefined
}

/** For a pointer that leaves out `attributes`, such as `/data/title`. Only a field that was sent is believed. */
function sentFieldAt(steps: readonly string[], request: Asked): string | undefined {
  const name = steps.find((step) => step !== 'data') ?? ''
  const { attributes, relationships } = writtenBy(request)
  return Object.hasOwn({ ...attributes, ...relationships }, name) ? keyOf(name, request) : undefined
}

/** Decoding has put the fields of a pointer in the model's names already. */
function fieldAt(pointer: string, request: Asked | undefined): string | undefined {
  const steps = pointer.split('/').slice(1).map(fromPointerStep)
  if (steps[0] === 'included') return request && relationshipTo(Number(steps[1]), request)
  const position = steps.findIndex(leadsToField)
  if (position >= 0) return stepsOf(steps[position + 1] ?? '')[0]
  return request && sentFieldAt(steps, request)
}

/** Some servers name a field of the body as if it were a parameter. One that the query had is no field. */
function fieldNamed(parameter: string, request: Asked): string | undefined {
  const steps = stepsOf(parameter)
  const isInQuery = readParameters(request.url.query).some(([name]) => stepsOf(name)[0] === steps[0])
  const name = steps[0] === 'data' && leadsToField(steps[1]) ? steps[2] : steps[0]
  return name && request.document && !isInQuery ? keyOf(name, request) : undefined
}

export function fieldOfError(error: ErrorObject, request: Asked | undefined): string | undefined {
  const { pointer, parameter = (error as { field?: unknown }).field } = error.source ?? {}
  const pointed = typeof pointer === 'string' ? fieldAt(pointer, request) : undefined
  if (pointed || !request || typeof parameter !== 'string' || /^\/included\b/.test(`${pointer}`))
    return pointed
  return fieldNamed(parameter, request)
}
