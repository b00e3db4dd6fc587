// Carries out a write in Graphiti's form, and answers with all that it wrote.

import type { ErrorObject, JsonApiDocument, ResourceObject } from '../../../spec/document.js'
import { isObject, type JsonObject } from '../../../spec/json.js'
import { rewriteDocument } from '../../response/rewrite.js'
import type { Visit } from '../imitation.js'
import { present } from '../reply-parts.js'
import { keyOf, planWrite, type Step, type Written } from './graphiti-plan.js'

/** No `temp-id` is empty, so this is free for the primary data. */
const ROOT_LID = ''

function toSteps({ route, scope }: Visit, resource: JsonObject, included: unknown): Step[] {
  const type = route.type.name
  const ref = 'id' in route ? { type, id: route.id } : { type, lid: ROOT_LID }
  const others = Array.isArray(included) ? included.filter(isObject) : []
  const planning = { ...scope, included: new Map(others.map((other) => [keyOf(other), other])) }
  return planWrite(planning, { resource, ref, path: [] })
}

/** The reply includes what was written through a relationship, beside what was asked for. */
function toReplyQuery({ request }: Visit, steps: readonly Step[]): URLSearchParams {
  const query = new URL(request.url).searchParams
  const nested = steps
    .filter(({ operation }) => operation.op !== 'remove')
    .map(({ about }) => about.path.join('.'))
  const paths = new Set([query.get('include'), ...nested].filter(Boolean))
  if (paths.size > 0) query.set('include', [...paths].join())
  return query
}

/** Graphiti points at `/data` for a nested resource too, and names the resource in the error's meta. */
function toOwnError(error: ErrorObject, steps: readonly Step[]): ErrorObject {
  const [, index, pointer = ''] = /^\/atomic:operations\/(\d+)(.*)/.exec(error.source?.pointer ?? '') ?? []
  const about = steps[Number(index)]?.about
  if (!about) return error
  const { type, id, lid } = about.ref
  const relationship = present({ name: about.path.at(-1), type, id, 'temp-id': lid })
  return {
    ...error,
    source: { pointer },
    ...(about.path.length > 0 && { meta: { ...error.meta, relationship } }),
  }
}

/** What each step that made a resource called it, by the resource's `keyOf`. */
function findCreated(
  steps: readonly Step[],
  results: JsonApiDocument['atomic:results'] = [],
): Map<string, Written & { id: string }> {
  const created = new Map<string, Written & { id: string }>()
  for (const [index, { about }] of steps.entries()) {
    const data = results[index]?.data as ResourceObject | undefined
    if (data && 'lid' in about.ref) created.set(keyOf({ ...data }), { ...about, id: `${data.id}` })
  }
  return created
}

async function runSteps(visit: Visit, steps: readonly Step[]): Promise<Response> {
  const { route, json } = visit
  const written = await visit.operate(steps.map(({ operation }) => operation))
  if (!written.ok) {
    return rewriteDocument(written, json, ({ errors = [] }) => ({
      errors: errors.map((error) => toOwnError(error, steps)),
    }))
  }
  const results = written.body ? (json.parse(await written.text()) as JsonApiDocument) : {}
  const created = findCreated(steps, results['atomic:results'])
  const id = 'id' in route ? route.id : [...created.values()].find(({ path }) => path.length === 0)?.id
  const reply = await visit.ask(
    'GET',
    `${route.type.path}/${encodeURIComponent(`${id}`)}?${toReplyQuery(visit, steps)}`,
  )
  // The write has happened, even if its caller may not read the result.
  if (!reply.ok) return new Response(null, { status: 204 })
  const { body, headers } = await rewriteDocument(reply, json, (document) => {
    for (const resource of document.included ?? []) {
      Object.assign(
        resource,
        present({ 'temp-id': created.get(keyOf({ ...resource }))?.ref.lid || undefined }),
      )
    }
    return document
  })
  return new Response(body, { status: 'id' in route ? 200 : 201, headers })
}

export async function answerWrite(visit: Visit): Promise<Response> {
  const { request, route } = visit
  const { data, included } = await visit.readDocument()
  const steps = isObject(data) ? toSteps(visit, data, included) : []
  if (steps.length > 1) return runSteps(visit, steps)
  // One step needs no transaction, and our server says what is wrong with a document that has none.
  const path = 'id' in route ? `${route.type.path}/${encodeURIComponent(route.id)}` : route.type.path
  return visit.ask(request.method, path + new URL(request.url).search, {
    data: steps[0]?.operation.data ?? data,
  })
}
