// The operations of a description, with their parameters and bodies looked up.

import { isObject, type JsonObject } from '../../../spec/json.js'
import { MEDIA_TYPE } from '../../../spec/media-type.js'
import { cached } from '../cached.js'
import { type View, viewOf } from './json-schema/view.js'
import { listOf, objectAt, type Source } from './source.js'

const METHODS = ['get', 'post', 'patch', 'put', 'delete', 'head', 'options', 'trace']

/** A body in one media type. */
export interface Content {
  mediaType: string
  /** Absent where the description gives no schema. */
  view: View | undefined
  examples: unknown[]
}

/** A request's body or a successful response, in each of its media types. */
export interface Message {
  /** The status of a response. A request has none. */
  status?: string
  contents: Content[]
}

export interface Operation {
  source: Source
  node: JsonObject
  /** In lower case. */
  method: string
  /** The path as the description writes it. */
  template: string
  /** The path with each parameter written `{}`, and no slash at its end. */
  path: string
  parameters: JsonObject[]
  request: Message
  responses: Message[]
}

export function isJson(mediaType: string): boolean {
  return /^[^;]*[/+]json\s*(;|$)/i.test(mediaType) || mediaType.startsWith('*/*')
}

/** The contents of a message that may hold a JSON:API document. Its own media type excludes the others. */
export function documentsOf({ contents }: Message): Content[] {
  const proper = contents.filter(({ mediaType }) => mediaType.startsWith(MEDIA_TYPE))
  return proper.length > 0 ? proper : contents.filter(({ mediaType }) => isJson(mediaType))
}

export function isRelationshipRoute(operation: Operation | undefined): boolean {
  return /\/\{\}\/relationships\/[^/]+$/.test(operation?.path ?? '')
}

/** Authors paste JSON into an example as text. */
function parsedExample(example: unknown, mediaType: string): unknown {
  if (typeof example !== 'string' || !isJson(mediaType) || !/^\s*[{[]/.test(example)) return example
  try {
    return JSON.parse(example)
  } catch {
    return undefined
  }
}

function toContent(source: Source, mediaType: string, media: JsonObject): Content {
  const view = isObject(media.schema) ? viewOf(source, [media.schema]) : undefined
  const named = Object.values(objectAt(media, 'examples')).map((example) => source.follow(example).value)
  const own = [media.example, ...named].filter((example) => example !== undefined)
  const ofSchema = (view?.chain ?? []).flatMap((part) => [part.example, ...listOf(part.examples)])
  const examples = (own.length > 0 ? own : ofSchema).map((example) => parsedExample(example, mediaType))
  return { mediaType, view, examples: examples.filter((example) => example !== undefined) }
}

function contentsOf(source: Source, holder: unknown): Content[] {
  const entries = Object.entries(objectAt(source.follow(holder), 'content'))
  const contents = entries.map(([type, media]) => toContent(source, type, isObject(media) ? media : {}))
  // Swagger 2 has one schema for all media types, and its conversion leaves some of them only the example.
  const view = contents.find((content) => content.view && isJson(content.mediaType))?.view
  return contents.map((content) =>
    !content.view && isJson(content.mediaType) ? { ...content, view } : content,
  )
}

/** `default` stands for the failures, unless it is all that there is. */
function responsesOf(source: Source, node: JsonObject): Message[] {
  const all = Object.entries(objectAt(node, 'responses'))
  const successes = all.filter(([status]) => /^(2|30[12378])/.test(status))
  const listed = successes.length > 0 ? successes : all.filter(([status]) => status === 'default')
  return listed.map(([status, response]) => ({ status, contents: contentsOf(source, response) }))
}

/** A parameter of an operation replaces its namesake on the path. */
function parametersOf(source: Source, item: JsonObject, node: JsonObject): JsonObject[] {
  const all = [...listOf(item.parameters), ...listOf(node.parameters)].map(source.follow)
  const named = all.filter(({ name }) => typeof name === 'string')
  return [...new Map(named.map((parameter) => [`${parameter.in} ${parameter.name}`, parameter])).values()]
}

function withoutNames(template: string): string {
  return template.replace(/\{[^}]*\}/g, '{}')
}

function operationsAt(source: Source, template: string, item: JsonObject): Operation[] {
  const path = `/${withoutNames(template).split('/').filter(Boolean).join('/')}`
  return METHODS.flatMap((method) => {
    const node = item[method]
    if (!isObject(node)) return []
    return {
      source,
      node,
      method,
      template,
      path,
      parameters: parametersOf(source, item, node),
      request: { contents: contentsOf(source, node.requestBody) },
      responses: responsesOf(source, node),
    }
  })
}

export const operationsOf = cached((source: Source): Operation[] =>
  Object.entries(objectAt(source.root, 'paths'))
    .filter(([template]) => !template.startsWith('x-'))
    .flatMap(([template, item]) => operationsAt(source, template, source.follow(item))),
)
