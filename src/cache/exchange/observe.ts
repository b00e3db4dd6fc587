// Stands around each call of a client: notes when it began, and takes in how it ended.

import type { Send } from '../../client/observer.js'
import type { Middleware } from '../../client/options.js'
import { pageKey } from '../../client/paging/next-page.js'
import type { PreparedRequest } from '../../client/request/prepare.js'
import type { JsonApiResponse } from '../../client/response/response.js'
import { type Context, publish, publishWrite, tickWrite } from '../context.js'
import type { Moment } from '../store/entry.js'
import type { Change } from '../store/pass.js'
import { addLayer, applyInOrder, beneathLayers, endLayer, release, reserve, tick } from '../store/timeline.js'
import { toWrite, type Write } from './operations.js'
import { pathOf, placeOf } from './place.js'
import { readQuery } from './query.js'
import { applyRead, type Target } from './read.js'
import { keepReceipt } from './receipt.js'
import { hasId, type Reply, toReply } from './reply.js'
import { type Flights, sharing } from './share.js'
import { applyAction, applyAsPossible } from './unsure.js'
import { applyConfirmed, applyOperation } from './write.js'

type Response = JsonApiResponse<unknown>

function targetOf({ store }: Context, { url, base }: PreparedRequest): Target {
  const path = pathOf(url, base)
  return { key: pageKey(url), path, place: placeOf(store, path), query: readQuery(url.query, base.query) }
}

export async function observeRead(
  context: Context,
  flights: Flights,
  request: PreparedRequest,
  send: Send,
): Promise<Response> {
  const { store, timeline, writtenAt } = context
  const reserved = [tick(timeline)]
  let [from] = reserved as [Moment]
  reserve(timeline, from)
  function onJoin(began: Moment): void {
    if (began >= from || !timeline.inFlight.has(began)) return
    from = began
    reserve(timeline, from)
    reserved.push(from)
  }
  const innermost: Middleware = sharing(flights, { from, writtenAt, onJoin })
  try {
    const response = await send({ ...request, sending: { ...request.sending, innermost } })
    if (!response.ok) return response
    const target = targetOf(context, request)
    const reply = toReply(response, request, target.query)
    keepReceipt(response, reply, { store, target, naming: request.reading, from, isWrite: false })
    if (from < context.clearedAt || !reply.hasData) return response
    const span = { from, until: from, isWrite: false }
    beneathLayers(timeline, () => applyInOrder(timeline, span, (pass) => applyRead(pass, target, reply)))
    return response
  } finally {
    for (const moment of reserved) release(timeline, moment)
    publish(context)
  }
}

function asSent({ operations }: Write): Change {
  return (pass) => {
    for (const operation of operations) applyOperation(pass, operation)
  }
}

/** After any other failure the write may have happened all the same. What is not found may be gone. */
function wasRefused(response: Response | undefined): boolean {
  return response?.kind === 'ServerError' && response.status < 500 && ![404, 410].includes(response.status)
}

/** A 202 has not happened yet, and nothing can link to a new resource whose id the reply leaves out. */
function isSettled({ operations }: Write, reply: Reply): boolean {
  const hasIds = operations.every(
    ({ kind, resource }, index) => kind !== 'create' || hasId(resource) || hasId(reply.primary[index]),
  )
  return reply.status !== 202 && hasIds
}

export async function observeWrite(
  context: Context,
  request: PreparedRequest,
  send: Send,
): Promise<Response> {
  const { store, timeline } = context
  const { method, document } = request
  const from = tickWrite(context)
  const target = targetOf(context, request)
  const write = toWrite(store, { ...target, method, document }, `new-${from}-`)

  function settle(response: Response | undefined): void {
    const span = { from, until: tickWrite(context), isWrite: true }
    const reply = response?.ok ? toReply(response, request, target.query) : undefined
    if (response?.ok && reply)
      keepReceipt(response, reply, { store, target, naming: request.reading, from, isWrite: true })
    if (from < context.clearedAt) return
    const isConfirmed = reply && write.isExplained && isSettled(write, reply)
    const confirmed: Change | undefined = isConfirmed
      ? (pass) => applyConfirmed(pass, write.operations, reply)
      : undefined
    const unsure: Change = (pass) =>
      write.isExplained ? applyAsPossible(pass, asSent(write)) : applyAction(pass, target.path, reply)
    beneathLayers(timeline, () => {
      endLayer(timeline, from, confirmed)
      if (!wasRefused(response)) applyInOrder(timeline, span, confirmed ?? unsure)
    })
  }

  let response: Response | undefined
  reserve(timeline, from)
  try {
    if (request.optimistic) addLayer(timeline, from, asSent(write))
    publish(context)
    response = await send(request)
    return response
  } finally {
    settle(response)
    release(timeline, from)
    publishWrite(context)
  }
}
