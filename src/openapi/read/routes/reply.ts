// What a route says of its success.
import { isData, type Route, type RouteContent } from '../../../schema/routes/table.js'
import { shapeOf } from '../description/json-schema/value-shapes.js'
import type { Operation } from '../description/operations.js'
import { inferShape } from '../values/infer-shape.js'
import type { Shape } from '../values/shape.js'
import { type Chosen, chooseContent, type Evidence } from './content.js'
import type { Outline } from './outline.js'

export interface Reply extends Pick<Route, 'reply' | 'status' | 'example'> {
  /** The value of plain JSON. */
  shape?: Shape | undefined
}

/** The shape of a plain value, from its schema or else from its examples. */
export function valueShapeOf({ media: { view, examples } }: Chosen, name: string): Shape | undefined {
  if (view) return shapeOf(view, name)
  return examples.length > 0 ? inferShape({ place: '', values: examples }, name, () => undefined) : undefined
}

/** Several successes may hold resources of different types. */
function merged(first: RouteContent, others: RouteContent[]): RouteContent {
  const all = [first, ...others].filter(isData)
  if (!isData(first)) return first
  if (all.some(({ kind }) => kind !== first.kind)) return { kind: 'document' }
  const isKnown = all.every(({ types }) => types.length > 0)
  return { ...first, types: isKnown ? [...new Set(all.flatMap(({ types }) => types))] : [] }
}

/** A write that is redirected leads to its result. */
function undescribedWrite(status: number): Reply {
  if (status >= 300) return { reply: { kind: 'document' }, status }
  return status === 204 ? {} : { status }
}

/** A read that is redirected is a download. One that promises nothing is read as the text that it may be. */
function undescribedRead(status: number, mayRedirect: boolean): Reply {
  if (status !== 200 && mayRedirect) return { reply: { kind: 'bytes' } }
  return status === 204 ? {} : { reply: { kind: 'text' } }
}

function undescribed({ method }: Operation, successes: readonly { status: number }[]): Reply {
  const first = successes[0]?.status ?? 200
  const mayRedirect = successes.some(({ status }) => status >= 300)
  return method === 'get' ? undescribedRead(first, mayRedirect) : undescribedWrite(first)
}

export function readReply(operation: Operation, evidence: Evidence, outline: Outline): Reply {
  const successes = operation.responses.map((message) => ({
    status: Number(message.status) || 200,
    chosen: operation.method === 'head' ? undefined : chooseContent(message, evidence, outline),
  }))
  const filled = successes.filter(({ status, chosen }) => chosen && status !== 204 && status < 300)
  const { status, chosen } = filled[0] ?? {}
  if (!chosen || !status) return undescribed(operation, successes)
  // A 202 may hold the job that was queued, which the client sets aside.
  const others = filled.filter((one) => one.status !== 202).flatMap((one) => one.chosen?.content ?? [])
  const { content } = chosen
  const isForm = content.kind === 'form' || content.kind === 'multipart'
  return {
    reply: isForm ? { ...content, kind: 'bytes' } : merged(content, others),
    ...(status !== 200 && { status }),
    example: content.kind === 'bytes' ? undefined : chosen.media.examples[0],
    shape: content.kind === 'json' ? valueShapeOf(chosen, 'reply') : undefined,
  }
}
