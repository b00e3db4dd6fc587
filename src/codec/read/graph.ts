// The first pass of decoding: a model without fields for each resource, and an index to find them by.
// With every model made first, the second pass links them without recursion.

import type { ResourceObject } from '../../spec/document.js'
import { isId } from '../../spec/id.js'
import type { JsonObject } from '../../spec/json.js'
import { fail } from '../../spec/json-api-error.js'
import { Origin, type Reading, setOrigin } from '../model/origin.js'
import { locate } from './locate.js'
import { mergeResource } from './merge-copies.js'

/** The resources of a document, by type and then by id. */
type Index = Map<unknown, Map<unknown, Origin>>

type Member = 'data' | 'included'

export interface Graph {
  reading: Reading
  data: JsonObject[]
  included: JsonObject[]
  /** One for each model, in the document's order. */
  origins: Origin[]
  index: Index
  /** Each entry of `data` that only names a resource again, with the first entry for that resource. */
  echoes: Map<Origin, Origin>
}

/** No id is taken to start with a NUL, so ids and local ids share the index. */
export function lidKey(lid: unknown): string {
  return `\0${lid}`
}

export function refuseIdentity(pointer: string): never {
  fail('invalid-document', 'Expected a type, and an id that is text or a number with no lost digits', pointer)
}

export function hasUsableIdentity({ type, id }: JsonObject): boolean {
  return typeof type === 'string' && (id == null || isId(id))
}

export function hasFields({ attributes, relationships }: Partial<ResourceObject>): boolean {
  return !!(attributes ?? relationships)
}

/** A model that holds only what names it. V8 gives an empty literal room for more fields than one that starts with two. */
export function toBareModel({ type, id, lid }: JsonObject, model: JsonObject = {}): JsonObject {
  model.type = type
  if (id != null) model.id = `${id}`
  if (lid) model.lid = lid
  return model
}

/** PHP servers send `[]`, and others `null`, in the place of a resource that is not there. */
function isAbsent(resource: unknown): boolean {
  return resource == null || (Array.isArray(resource) && resource.length === 0)
}

function indexOfType(index: Index, type: unknown): Map<unknown, Origin> {
  let ofType = index.get(type)
  if (!ofType) {
    ofType = new Map()
    index.set(type, ofType)
  }
  return ofType
}

function addCopy(origin: Origin, resource: ResourceObject): Origin {
  origin.copies ??= [origin.resource]
  origin.copies.push(resource)
  return origin
}

function addModel(graph: Graph, model: JsonObject, resource: ResourceObject): Origin {
  const origin = new Origin(model, resource, graph.reading)
  setOrigin(model, origin)
  graph.origins.push(origin)
  return origin
}

/** Two entries that both have fields may be two revisions, and keep their own. A mere identifier takes the other's. */
function noteRepeat(graph: Graph, first: Origin, again: Origin): void {
  if (!hasFields(again.resource)) graph.echoes.set(again, first)
  else if (!first.copies && !hasFields(first.resource)) addCopy(first, again.resource)
}

/** In `data` each entry is a model of its own. In `included`, a repeated resource adds to its first copy. */
export function admit(graph: Graph, resource: ResourceObject & JsonObject, member: Member): JsonObject {
  const model = toBareModel(resource, graph.reading.schema?.instantiate?.(resource.type))
  const ofType = indexOfType(graph.index, model.type)
  const first = ofType.get(model.id)
  const origin = first && member === 'included' ? addCopy(first, resource) : addModel(graph, model, resource)
  if (first && member === 'data') noteRepeat(graph, first, origin)
  if (!first && model.id !== undefined) ofType.set(model.id, origin)
  if (model.lid) ofType.set(lidKey(model.lid), origin)
  graph[member].push(origin.model)
  return origin.model
}

function admitAll(graph: Graph, member: Member): void {
  const given = graph.reading.document[member]
  for (const resource of (Array.isArray(given) ? given : [given]) as (ResourceObject & JsonObject)[]) {
    if (isAbsent(resource)) continue
    if (!hasUsableIdentity(resource)) refuseIdentity(locate(graph.reading, resource))
    admit(graph, resource, member)
  }
}

function mergeRepeats(graph: Graph): void {
  const repeated = graph.origins.filter((origin) => origin.copies)
  for (const origin of repeated) origin.resource = mergeResource(origin.copies ?? [])
  if (repeated.length > 0) graph.included = [...new Set(graph.included)]
  for (const [echo, { resource }] of graph.echoes) {
    if (!hasFields(resource)) continue
    addCopy(echo, resource).resource = { ...resource, ...echo.resource }
  }
}

/** V8 puts a function that is written straight into a property among the old objects, and its document with it. */
function toFinder(index: Index): (id: string) => Origin[] {
  return (id) => [...index.values()].flatMap((ofType) => ofType.get(id) ?? [])
}

export function createGraph(reading: Reading): Graph {
  const index: Index = new Map()
  const graph: Graph = { reading, data: [], included: [], origins: [], index, echoes: new Map() }
  reading.originsWithId = toFinder(index)
  admitAll(graph, 'data')
  admitAll(graph, 'included')
  mergeRepeats(graph)
  return graph
}
