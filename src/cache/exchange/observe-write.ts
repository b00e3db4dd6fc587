// Stands around a write: shows it at once if it is optimistic, and takes in how it ended.

import type { Send } from '../../client/observer.js'
import type { PreparedRequest } from '../../client/request/prepare.js'
import type { JsonApiResponse } from '../../client/response/response.js'
import { type Context, publish, publishWrite, tickWrite } from '../context.js'
import type { Moment } from '../store/entry.js'
import type { Change } from '../store/pass.js'
import { addLayer, applyInOrder, beneathLayers, endLayer, release, reserve } from '../store/timeline.js'
import { type Operation, operationsOf } from './operations.js'
import { keepReceipt } from './receipt.js'
import { isNotFound, mergeShown, type Reply, toReply } from './reply.js'
import { type Target, targetOf } from './target.js'
import { applyAction, applyAsPossible } from './unsure.js'
import { applyConfirmed, applyOperation } from './write.js'

type Response = JsonApiResponse<unknown>

interface Write {
  request: PreparedRequest
  target: Target
  from: Moment
  /** Empty for an action, which may do anything. */
  operations: Operation[]
}

function asSent({ operations }: Write): Change {
  return (pass) => {
    for (const operation of operations) applyOperation(pass, operation)
  }
}

/** After any other failure the write may have happened all the same. What is not found may be gone. */
function wasRefused(response: Response | undefined): boolean {
  return response?.kind === 'ServerError' && response.status < 500 && !isNotFound(response)
}

/** A 202 has not happened yet, and nothing can link to a new resource whose id the reply leaves out. */
function asConfirmed({ operations, request }: Write, reply: Reply | undefined): Change | undefined {
  // Whether a server saves what is sent in `included` is its own affair.
  if (request.document?.included) return undefined
  const isNamed = ({ kind, resource }: Operation, index: number): boolean =>
    kind !== 'create' || resource.id != null || reply?.primary[index]?.type === resource.type
  const isSettled = reply && reply.status !== 202 && operations.length > 0 && operations.every(isNamed)
  return isSettled ? (pass) => applyConfirmed(pass, operations, reply) : undefined
}

function asUnsure(write: Write, reply: Reply | undefined): Change {
  const { operations, target } = write
  // What looks like a create may be the argument of an action.
  const mayBeAction =
    operations.length === 0 || (target.place.kind === 'unknown' && operations[0]?.kind === 'create')
  return (pass) => {
    applyAsPossible(pass, asSent(write))
    if (reply) mergeShown(pass, reply, [...reply.primary, ...reply.included])
    if (mayBeAction) applyAction(pass, target.path, reply)
  }
}

function settle(context: Context, write: Write, response: Response | undefined): void {
  const { store, timeline } = context
  const { request, target, from } = write
  const span = { from, until: tickWrite(context), isWrite: true }
  let reply: Reply | undefined
  if (response?.ok) {
    reply = toReply(response, request, target.query)
    keepReceipt(response, reply, { store, target, naming: request.reading, from, isWrite: true })
  }
  if (from < context.clearedAt) return
  const confirmed = asConfirmed(write, reply)
  beneathLayers(timeline, () => {
    endLayer(timeline, from, confirmed)
    if (!wasRefused(response)) applyInOrder(timeline, span, confirmed ?? asUnsure(write, reply))
  })
}

export async function observeWrite(
  context: Context,
  request: PreparedRequest,
  send: Send,
): Promise<Response> {
  const { store, timeline } = context
  const from = tickWrite(context)
  const target = targetOf(context, request)
  const write = { request, target, from, operations: operationsOf(store, request, target, `new-${from}-`) }
  let response: Response | undefined
  reserve(timeline, from)
  try {
    if (request.optimistic) addLayer(timeline, from, asSent(write))
    publish(context)
    response = await send(request)
    return response
  } finally {
    settle(context, write, response)
    release(timeline, from)
    publishWrite(context)
  }
}
