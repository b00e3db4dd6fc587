// Stands around a GET: notes when it began, and takes in its reply.

import type { Send } from '../../client/observer.js'
import type { PreparedRequest } from '../../client/request/prepare.js'
import type { JsonApiResponse } from '../../client/response/response.js'
import { type Context, publish } from '../context.js'
import { doubtFields } from '../store/doubt.js'
import { EXISTENCE, type Moment } from '../store/entry.js'
import type { Change } from '../store/pass.js'
import { findEntry } from '../store/table.js'
import { applyInOrder, beneathLayers, release, reserve, tick } from '../store/timeline.js'
import { applyRead } from './read.js'
import { keepReceipt } from './receipt.js'
import { isNotFound, toReply } from './reply.js'
import { sharing } from './share.js'
import { asksForRevision, type Target, targetOf } from './target.js'

/** A resource that is not found may be gone, or only hidden from this request. */
function doubtExistence({ place }: Target): Change {
  return (pass) => {
    const entry = place.kind === 'resource' ? findEntry(pass.table, place.owner) : undefined
    if (entry?.state.asked) doubtFields(pass, entry, [EXISTENCE])
  }
}

function takeIn(
  context: Context,
  request: PreparedRequest,
  response: JsonApiResponse<unknown>,
  from: Moment,
): void {
  const { store, timeline } = context
  const target = targetOf(context, request)
  let change: Change | undefined
  if (response.ok) {
    const reply = toReply(response, request, target.query)
    keepReceipt(response, reply, { store, target, naming: request.reading, from, isWrite: false })
    if (reply.hasData) change = (pass) => applyRead(pass, target, reply)
  } else if (isNotFound(response)) {
    change = doubtExistence(target)
  }
  if (!change || from < context.clearedAt || asksForRevision(target)) return
  beneathLayers(timeline, () => applyInOrder(timeline, { from, until: from, isWrite: false }, change))
}

export async function observeRead(
  context: Context,
  request: PreparedRequest,
  send: Send,
): Promise<JsonApiResponse<unknown>> {
  const { timeline, writtenAt, flights } = context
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
    takeIn(context, request, response, from)
    return response
  } finally {
    release(timeline, from)
    publish(context)
  }
}
