// Stands around a GET: notes when it began, and takes in its reply.

import type { Send } from '../../client/observer.js'
import type { PreparedRequest } from '../../client/request/prepare.js'
import type { JsonApiResponse } from '../../client/response/response.js'
import { type Context, publish } from '../context.js'
import type { Moment } from '../store/entry.js'
import { applyInOrder, beneathLayers, release, reserve, tick } from '../store/timeline.js'
import { applyRead } from './read.js'
import { keepReceipt } from './receipt.js'
import { toReply } from './reply.js'
import { sharing } from './share.js'
import { asksForRevision, targetOf } from './target.js'

export async function observeRead(
  context: Context,
  request: PreparedRequest,
  send: Send,
): Promise<JsonApiResponse<unknown>> {
  const { store, timeline, writtenAt, flights } = context
  let from = tick(timeline)
  reserve(timeline, from)
  function onJoin(began: Moment): void {
    if (began >= from || !timeline.inFlight.has(began)) return
    reserve(timeline, began)
    release(timeline, from)
    from = began
  }
  const innermost = sharing(flights, { from, writtenAt, onJoin })
  try {
    const response = await send({ ...request, sending: { ...request.sending, innermost } })
    if (!response.ok) return response
    const target = targetOf(context, request)
    const reply = toReply(response, request, target.query)
    keepReceipt(response, reply, { store, target, naming: request.reading, from, isWrite: false })
    if (from < context.clearedAt || !reply.hasData || asksForRevision(target)) return response
    const span = { from, until: from, isWrite: false }
    beneathLayers(timeline, () => applyInOrder(timeline, span, (pass) => applyRead(pass, target, reply)))
    return response
  } finally {
    release(timeline, from)
    publish(context)
  }
}
