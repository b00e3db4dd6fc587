// The paths of each type, with their operations.
import type { RelationshipField, ResourceType } from '../../schema/definition/resource-type.js'
import type { JsonObject } from '../../spec/json.js'
import { claimName } from '../read/words.js'
import { toName } from './components.js'
import { type Context, typesOf } from './context.js'
import { collectionDocument, relationshipDocument, resourceDocument } from './documents.js'
import { type JsonSchema, objectOf } from './json-schema.js'
import { fields, id, includeFrom, listing, shaping } from './parameters.js'
import { creation, dataOf, identifier, resource, update } from './resources.js'
import {
  contentOf,
  DELETE_FAILURES,
  failures,
  header,
  outcomeOf,
  READ_FAILURES,
  WRITE_FAILURES,
  written,
} from './responses.js'

type Route = [path: string, item: JsonObject]

/** Escapes what would end a path or make a parameter of it. */
export function toPath(text: string): string {
  return `/${text.replace(/[{}?#%]/g, encodeURIComponent)}`
}

function heading(
  context: Context,
  summary: string,
  verb: string,
  type: ResourceType,
  ...rest: string[]
): JsonObject {
  const operationId = claimName(verb + toName(type.name, ...rest), context.operationIds)
  return { tags: [type.name], summary, operationId }
}

function read(context: Context, parameters: JsonObject[], document: JsonSchema): JsonObject {
  const found = { description: 'Found.', ...contentOf(document) }
  return { parameters, responses: { 200: found, ...failures(context, READ_FAILURES) } }
}

function write(context: Context, data: JsonSchema, successes: JsonObject): JsonObject {
  return {
    requestBody: { required: true, ...contentOf(objectOf({ data }, ['data'])) },
    responses: { ...successes, ...failures(context, WRITE_FAILURES) },
  }
}

function collection(context: Context, type: ResourceType): JsonObject {
  const document = resourceDocument(context, type)
  const parameters = shaping(context, [type])
  const created = {
    description: 'Created, with the resource or only meta.',
    ...header('Location', 'The URL of the new resource.'),
    ...outcomeOf(context, document),
  }
  return {
    get: {
      ...heading(context, `List ${type.name}`, 'list', type),
      ...read(context, [...parameters, ...listing(context, [type])], collectionDocument(context, type)),
    },
    post: {
      ...heading(context, `Create one of ${type.name}`, 'create', type),
      parameters,
      ...write(context, creation(context, type), { 201: created, ...written(context, document) }),
    },
  }
}

function item(context: Context, type: ResourceType): JsonObject {
  const document = resourceDocument(context, type)
  const parameters = shaping(context, [type])
  return {
    parameters: [id(context)],
    get: {
      ...heading(context, `Read one of ${type.name}`, 'get', type),
      ...read(context, parameters, document),
    },
    patch: {
      ...heading(context, `Update one of ${type.name}`, 'update', type),
      parameters,
      ...write(context, { allOf: [update(context, type), { required: ['id'] }] }, written(context, document)),
    },
    delete: {
      ...heading(context, `Delete one of ${type.name}`, 'delete', type),
      responses: { ...written(context), ...failures(context, DELETE_FAILURES) },
    },
  }
}

function relationshipRoutes(context: Context, type: ResourceType, field: RelationshipField): Route[] {
  const { key, name } = field
  const targets = typesOf(context, field.targets)
  const lists = field.kind === 'toMany' ? listing(context, targets) : []
  const edit = (summary: string, verb: string): JsonObject => ({
    ...heading(context, summary, verb, type, key),
    ...write(context, dataOf(context, field, identifier), written(context)),
  })
  const related = {
    ...heading(context, `Read the related ${name}`, 'get', type, key),
    ...read(
      context,
      [...shaping(context, targets), ...lists],
      relationshipDocument(context, type, field, resource),
    ),
  }
  const linkage = {
    ...heading(context, `Read the linkage of ${name}`, 'get', type, key, 'linkage'),
    ...read(
      context,
      [includeFrom([name]), fields(context), ...lists],
      relationshipDocument(context, type, field, identifier),
    ),
  }
  const edits = !field.readOnly && {
    patch: edit(`Replace ${name}`, 'set'),
    ...(field.kind === 'toMany' && {
      post: edit(`Add to ${name}`, 'addTo'),
      delete: edit(`Remove from ${name}`, 'removeFrom'),
    }),
  }
  const base = `${toPath(type.path)}/{id}`
  const segment = `/${toPath(name).slice(1).replaceAll('/', '%2F')}`
  return [
    [base + segment, { parameters: [id(context)], get: related }],
    [`${base}/relationships${segment}`, { parameters: [id(context)], get: linkage, ...edits }],
  ]
}

/** Every route of one type. */
export function routesOf(context: Context, type: ResourceType): Route[] {
  if (!type.hasPath) return []
  return [
    [toPath(type.path), collection(context, type)],
    [`${toPath(type.path)}/{id}`, item(context, type)],
    ...type.relationships.flatMap((field) => relationshipRoutes(context, type, field)),
  ]
}
