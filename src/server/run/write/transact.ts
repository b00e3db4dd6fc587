// Keeps a write only if its whole reply could be made.

import type { Handling, Outcome } from '../../handling.js'
import { toResponse } from '../../response/to-response.js'
import type { Transaction } from '../../source.js'

export async function respondInTransaction(
  handling: Handling,
  transaction: Transaction,
  work: (inside: Handling) => Promise<Outcome>,
): Promise<Response> {
  // A rule may need a connection of its own, which it would wait for in vain while transactions hold them all.
  await Promise.allSettled([...handling.types.keys()].map(handling.ruleOf))
  const { call } = handling
  return transaction(
    async (handle) =>
      toResponse(await work({ ...handling, call: { ...call, transaction: handle } }), handling.json),
    call.context,
    call.request,
  )
}
