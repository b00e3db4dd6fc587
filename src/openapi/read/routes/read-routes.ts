// Makes a route of every operation.
import { queryTypeOf } from '../../../schema/routes/plan-route.js'
import { isData, type Route } from '../../../schema/routes/table.js'
import type { RouteDraft } from '../api.js'
import type { Operation } from '../description/operations.js'
import { listOf } from '../description/source.js'
import { enumShape, namedType, objectShape, type Property } from '../values/shape.js'
import { readBody } from './body.js'
import type { Evidence } from './content.js'
import { type Outline, type Typed, toOutline } from './outline.js'
import { briefly, queryParametersOf, shapeOfParameter } from './parameters.js'
import { readQuery } from './query.js'
import { readReply } from './reply.js'
import { withResourceCall } from './resource-call.js'

/** The table is bundled with a program, so a longer example stays out of it. */
const MAX_EXAMPLE_LENGTH = 4000

function docOf({ node, parameters }: Operation): string | undefined {
  const headers = parameters
    .filter((one) => one.in === 'header' && one.required === true)
    .map(({ name }) => name)
  const lines = [
    briefly(node.summary) || briefly(node.description),
    headers.length > 0 && `It needs the header ${headers.join(' and ')}.`,
    node.deprecated === true && '@deprecated',
  ]
  return lines.filter(Boolean).join('\n') || undefined
}

/** The values of a path are typed only where one of them has a list to choose from. */
function typedPathOf(operation: Operation): Property[] {
  const names = new Set([...operation.template.matchAll(/\{([^{}]+)\}/g)].map(([, name = '']) => name))
  const values = [...names].map((name): Property => {
    const node = operation.parameters.find((one) => one.in === 'path' && one.name === name)
    const shape = node && shapeOfParameter(operation, node)
    const isListed =
      shape?.form.kind === 'enum' && !shape.form.values.some((value) => typeof value === 'boolean')
    return { name, shape: isListed ? shape : namedType('string | number'), optional: false }
  })
  const isTyped = values.some(({ shape }) => shape.form.kind === 'enum')
  return isTyped ? [{ name: 'path', shape: objectShape(values, 'path'), optional: false }] : []
}

/** A store of resources can answer a read of a list or by an id, and a write that gives back what it was sent. */
function needsExample({ body, reply }: Route, { method, path }: Operation): boolean {
  if (!isData(reply) || reply.types.length === 0) return true
  if (method === 'get') return reply.kind === 'one' && !path.includes('{')
  return !(isData(body) && `${body.types}` === `${reply.types}`)
}

function readRoute(key: string, operation: Operation, evidence: Evidence, outline: Outline): RouteDraft {
  const { needs = [], shape: sent, ...request } = readBody(operation, evidence, outline)
  const { example, shape: received, ...success } = readReply(operation, evidence, outline)
  const route = withResourceCall({ ...request, ...success }, operation, outline)
  const query = readQuery(queryParametersOf(operation), { ...outline, type: queryTypeOf(route) })
  Object.assign(route, query.route)
  const isShort = example !== undefined && JSON.stringify(example).length <= MAX_EXAMPLE_LENGTH
  if (isShort && !route.resource && needsExample(route, operation)) route.example = example

  const typed = [...typedPathOf(operation), ...query.typed]
  if (needs.length > 0) typed.push({ name: 'needs', shape: enumShape(needs, 'needs'), optional: false })
  if (sent) typed.push({ name: 'body', shape: sent, optional: false })
  if (received) typed.push({ name: 'reply', shape: received, optional: false })
  return { key, doc: docOf(operation), route, typed }
}

function warnOfOwnServer({ source, node }: Operation): void {
  const urlsOf = (servers: unknown): unknown[] => listOf(servers).map((server) => source.follow(server).url)
  const [url] = urlsOf(node.servers)
  if (url && !urlsOf(source.root.servers).includes(url))
    source.warn(node, `it is served at ${url}; call it on a client with that base URL`)
}

/** Where several descriptions have one operation, the first stands. */
export function readRoutes(operations: readonly Operation[], evidence: Evidence, api: Typed): RouteDraft[] {
  const outline = toOutline(api)
  const routes = new Map<string, RouteDraft>()
  for (const operation of operations) {
    const key = `${operation.method.toUpperCase()} ${operation.template.replace(/^\/*/, '/')}`
    warnOfOwnServer(operation)
    if (!routes.has(key)) routes.set(key, readRoute(key, operation, evidence, outline))
  }
  return [...routes.values()]
}
