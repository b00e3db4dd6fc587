// What a route says of its request's body.
import type { DataContent, Route } from '../../../schema/routes/table.js'
import { isData } from '../../../schema/routes/table.js'
import { alternativesOf } from '../description/json-schema/choices.js'
import { propertiesOf, requiredOf } from '../description/json-schema/view.js'
import type { Operation } from '../description/operations.js'
import type { Sighting } from '../description/resources/sightings.js'
import { type Form, membersOf, namedType, type Shape } from '../values/shape.js'
import { chooseContent, type Evidence } from './content.js'
import type { Outline } from './outline.js'
import { valueShapeOf } from './reply.js'

export interface RequestBody extends Pick<Route, 'body' | 'id'> {
  /** The keys that a resource must have. */
  needs?: string[]
  /** The value of plain JSON or of a form. */
  shape?: Shape | undefined
}

const FILE = namedType('Blob | Uint8Array')

/** In a form, what is described as binary text is a file. */
function withFiles(shape: Shape, depth = 0): Shape {
  const { form, name } = shape
  if (membersOf(shape).some((one) => one.form.kind === 'string' && one.form.format === 'binary')) return FILE
  let changed: Form | undefined
  if (form.kind === 'array' && depth === 1) changed = { ...form, items: withFiles(form.items, 2) }
  if (form.kind === 'object' && depth === 0)
    changed = {
      ...form,
      properties: form.properties.map((one) => ({ ...one, shape: withFiles(one.shape, 1) })),
    }
  return changed ? { form: changed, name } : shape
}

/** The writable fields that a sighting requires in each of its alternatives. */
function requiredKeysOf({ view, types }: Sighting, { bound }: Outline): string[] {
  const fields = [...(bound.types.get(types[0] ?? '')?.byKey.values() ?? [])]
  const required = fields.filter(({ name, place, readOnly }) => {
    const holder = propertiesOf(view).get(place.member)
    return !readOnly && holder && alternativesOf(holder).every((one) => requiredOf(one).has(name))
  })
  return required.map(({ key }) => key)
}

/** The parameter that ends the path of an update is the id, unless it is called a name or the like. */
function idParameterOf({ method, template }: Operation, sightings: readonly Sighting[]): string | undefined {
  const name = /\/\{([^{}]+)\}\/?$/.exec(template)?.[1]
  if (method === 'post' || name === undefined) return undefined
  const needsId = sightings.some(({ view }) => requiredOf(view).has('id'))
  return needsId || /(id|pk)$/i.test(name) ? name : undefined
}

function readResources(
  body: DataContent,
  operation: Operation,
  sightings: readonly Sighting[],
  outline: Outline,
): RequestBody {
  if (body.linkage) return { body }
  const id = body.kind === 'one' ? idParameterOf(operation, sightings) : undefined
  // A PATCH may leave any field as it is, though its description often reuses the schema of a whole resource.
  const lists = operation.method === 'patch' ? [] : sightings.map((one) => requiredKeysOf(one, outline))
  const needs = (lists[0] ?? []).filter((key) => lists.every((list) => list.includes(key)))
  const isPartial = body.types.some((type) => outline.required.get(type)?.some((key) => !needs.includes(key)))
  const isUpdate = operation.method !== 'post' && sightings.length > 0
  if (isUpdate && !id && sightings.every(({ view }) => requiredOf(view).has('id'))) needs.push('id')
  const isIdentified = operation.method === 'patch' && (id || needs.includes('id'))
  return { body: isPartial && !isIdentified ? { ...body, partial: true } : body, needs, ...(id && { id }) }
}

export function readBody(operation: Operation, evidence: Evidence, outline: Outline): RequestBody {
  const { source, node, method, request } = operation
  const chosen = /^(get|head)$/.test(method) ? undefined : chooseContent(request, evidence, outline)
  if (!chosen) return {}
  // Authors forget `required`, and an update of nothing is never meant.
  const isUpdate = /^(put|patch)$/.test(method) && isData(chosen.content)
  const isRequired = isUpdate || source.follow(node.requestBody).required === true
  const body = isRequired ? chosen.content : { ...chosen.content, optional: true }
  if (isData(body)) return readResources(body, operation, evidence.primaries.get(request) ?? [], outline)
  const shape = /^(json|form|multipart)$/.test(body.kind) ? valueShapeOf(chosen, 'body') : undefined
  return { body, shape: shape && body.kind === 'multipart' ? withFiles(shape) : shape }
}
