// Keeps a write only if its whole reply could be made.

import type { Exchange, Outcome } from '../../exchange.js'
import { toResponse } from '../../response/to-response.js'
import type { Transaction } from '../../source.js'

export async function respondInTransaction(
  exchange: Exchange,
  transaction: Transaction,
  work: (inside: Exchange) => Promise<Outcome>,
): Promise<Response> {
  // A rule may need a connection of its own, which it would wait for in vain while transactions hold them all.
  await Promise.allSettled([...exchange.types.keys()].map(exchange.ruleOf))
  const { call } = exchange
  return transaction(
    async (handle) =>
      toResponse(await work({ ...exchange, call: { ...call, transaction: handle } }), exchange.json),
    call.context,
    call.request,
  )
}
