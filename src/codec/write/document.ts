// Writes a whole document: the primary data, the models that go along, and the members beside them.

import type { JsonApiDocument, JsonApiObject, Links, Meta } from '../../spec/document.js'
import { isObject } from '../../spec/json.js'
import { toIdentifier } from './identifiers.js'
import { Included, type Typed } from './included.js'
import { writeData } from './resource.js'
import { toWireValue } from './wire-value.js'
import type { ModelOptions, Writing } from './writing.js'

/** What a document may have beside its primary data. */
export interface DocumentOptions {
  /** Related models to send along: `true` for all that are loaded, or paths, or models. Default: none. */
  included?: boolean | readonly (string | object)[] | undefined
  links?: Links | undefined
  meta?: Meta | undefined
  jsonapi?: JsonApiObject | undefined
}

type Options = DocumentOptions & ModelOptions

/** The document's own `links`, `meta` and `jsonapi`, where they are given. */
export function writeMembers(options: DocumentOptions, { json }: Writing): JsonApiDocument {
  const { links, meta, jsonapi } = options
  const given = Object.entries({ links, meta, jsonapi }).filter(([, value]) => value)
  return toWireValue(Object.fromEntries(given), [], json) as JsonApiDocument
}

function writeCompound(data: unknown, options: Options, writing: Writing): JsonApiDocument {
  const { included, type, id } = options
  const gathered = new Included()
  const primary: Typed = new Map()
  for (const model of [data].flat().filter(isObject)) {
    const identity = {
      type: model.type ?? type ?? writing.schema?.typeOf(model),
      id: model.id ?? id,
      lid: model.lid,
    }
    gathered.claim(toIdentifier(identity, ['data']))
    primary.set(model, identity.type)
  }
  // V8 would put an arrow function here among the old objects, and keep all that was gathered alive with it.
  if (included === true) writing.onRelated = gathered.addRelated.bind(gathered)
  const document = { data: writeData(data, options, writing) }
  for (const item of Array.isArray(included) ? included : []) {
    if (typeof item === 'string') gathered.addPath(item, primary, writing.schema)
    else gathered.add(item)
  }
  const resources = gathered.write(writing)
  return resources.length > 0 ? { ...document, included: resources } : document
}

export function writeDocument(data: unknown, options: Options, writing: Writing): JsonApiDocument {
  if (data === undefined) return writeMembers(options, writing)
  const content = options.included
    ? writeCompound(data, options, writing)
    : { data: writeData(data, options, writing) }
  return { ...content, ...writeMembers(options, writing) }
}
