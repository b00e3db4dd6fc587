// Writes a model as a resource object.

import type { ResourceObject } from '../../spec/document.js'
import { asObject, getOwn, isObject, setOwn } from '../../spec/json.js'
import { type Annotation, annotationAt } from '../model/annotation.js'
import { isIdentityKey } from '../model/identity.js'
import { decodedField } from '../model/origin.js'
import { recallOrigin } from '../model/seen.js'
import { traceOrigin } from '../model/trail.js'
import { toWireKeys } from './deep-keys.js'
import { refuseModel, toIdentifier, writeLinkage } from './identifiers.js'
import { type Outgoing, placeOf, statedFor, toOutgoing } from './outgoing.js'
import { keepUnseen } from './unseen.js'
import { type Path, toWireValue } from './wire-value.js'
import type { ModelOptions, Writing } from './writing.js'

function isDecodedField({ decodedAs }: Outgoing, key: string): boolean {
  return !!decodedAs && !!decodedField(decodedAs, key)
}

function writeAttribute(
  { fields, origin }: Outgoing,
  key: string,
  name: string,
  path: Path,
  writing: Writing,
): unknown {
  const value = toWireValue(fields[key], path, writing.json)
  if (!writing.renameDeep) return value
  const sent = getOwn(asObject(origin?.resource.attributes), name)
  return toWireKeys(value, sent, writing.renameDeep, origin?.reading)
}

function writeRelationship(
  outgoing: Outgoing,
  key: string,
  name: string,
  path: Path,
  writing: Writing,
): unknown {
  const { fields, listed, origin } = outgoing
  const shown = writeLinkage(
    fields[key],
    { defaultType: statedFor(listed, key), owner: origin },
    path,
    writing,
  )
  const data = origin ? keepUnseen(shown, { origin, name, path }, writing) : shown
  return data === undefined ? undefined : { data }
}

function writeField(
  resource: ResourceObject,
  outgoing: Outgoing,
  key: string,
  path: Path,
  writing: Writing,
): void {
  const { member, name } = placeOf(outgoing, key, writing)
  path.push(member, name)
  if (writing.rename && getOwn<unknown>(resource[member], name) !== undefined) {
    refuseModel('Two fields have the same wire name', path)
  }
  if (member === 'attributes') {
    resource.attributes ??= {}
    setOwn(resource.attributes, name, writeAttribute(outgoing, key, name, path, writing))
  } else {
    const relationship = writeRelationship(outgoing, key, name, path, writing)
    if (relationship) {
      resource.relationships ??= {}
      setOwn(resource.relationships, name, relationship)
    }
  }
  path.pop()
  path.pop()
}

function writeAnnotation(
  resource: ResourceObject,
  outgoing: Outgoing,
  { key, member }: Annotation,
  writing: Writing,
): void {
  const steps = key ? ['relationships', placeOf(outgoing, key, writing).name] : []
  const path = [...outgoing.path, ...steps, member]
  const holder = key ? getOwn(resource.relationships, steps[1] as string) : resource
  if (!holder) refuseModel(`The ${member} of a relationship can only be written with its linkage`, path)
  const value = toWireValue(outgoing.fields[`${key}@${member}`], path, writing.json)
  if (!isObject(value)) refuseModel(`Expected the ${member} to be an object`, path)
  Object.assign(holder, { [member]: value })
}

/** `path` leads to the model in the document. */
export function writeResource(
  model: unknown,
  path: Path,
  options: ModelOptions,
  writing: Writing,
): ResourceObject {
  if (!isObject(model)) refuseModel('A model must be an object', path)
  const type = options.type ?? ((model.type ?? writing.schema?.typeOf(model)) as string)
  if ((model.type ?? type) !== type) refuseModel('A model has another type than the options', path)
  const id = model.id ?? options.id
  const origin = traceOrigin(model, type, id) ?? recallOrigin(writing.seen, model)
  const placing = { type, path, isNew: options.isNew ?? id == null, origin }
  const outgoing = toOutgoing(model, placing, options, writing)
  const { fields } = outgoing

  // A box may have a field named `lid`.
  const isLidField = 'lid' in fields && !outgoing.origin?.resource.lid && isDecodedField(outgoing, 'lid')
  const resource: ResourceObject = toIdentifier({ type, id, lid: isLidField ? null : fields.lid }, path)
  const annotations: Annotation[] = []
  for (const key in fields) {
    if (fields[key] === undefined || (isIdentityKey(key) && !(key === 'lid' && isLidField))) continue
    const annotation = annotationAt(key)
    if (annotation && !isDecodedField(outgoing, key)) annotations.push(annotation)
    else writeField(resource, outgoing, key, path, writing)
  }
  for (const annotation of annotations) writeAnnotation(resource, outgoing, annotation, writing)
  return resource
}

/** Writes the primary data of a document. */
export function writeData(
  data: unknown,
  options: ModelOptions,
  writing: Writing,
): ResourceObject | ResourceObject[] | null {
  if (data === null) return null
  if (!Array.isArray(data)) return writeResource(data, ['data'], options, writing)
  return Array.from(data, (model, index) => writeResource(model, ['data', index], options, writing))
}
