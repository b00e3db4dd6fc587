// The transactions of the memory store. They run one at a time, and other requests never see half of one.

import type { SourceCall, Transaction } from '../source.js'
import type { Tables } from './tables.js'

export interface Isolation {
  transaction: Transaction
  /** Makes a method of a source wait while the transaction of another request is open. */
  isolated<Call extends SourceCall, T>(run: (call: Call) => T): (call: Call) => Promise<T>
}

export function createIsolation(currentTables: () => Tables): Isolation {
  /** `ended` is also the handle. */
  let open: { ended: Promise<void>; request: Request | undefined } | undefined

  /** A source that wraps one of the store's may call it without the handle, and must not wait for itself. */
  function mustWait({ transaction, request }: SourceCall): boolean {
    return !!open && !!request && request !== open.request && transaction !== open.ended
  }

  async function transaction<T>(
    work: (handle: unknown) => Promise<T>,
    _context: unknown,
    request?: Request,
  ): Promise<T> {
    while (open) await open.ended
    let release = (): void => undefined
    const ended = new Promise<void>((resolve) => {
      release = resolve
    })
    open = { ended, request }
    const unit = currentTables().begin()
    try {
      const result = await work(ended)
      unit.keep()
      return result
    } catch (error) {
      unit.undo()
      throw error
    } finally {
      open = undefined
      release()
    }
  }

  return {
    transaction,
    isolated: (run) => async (call) => {
      while (mustWait(call)) await open?.ended
      return run(call)
    },
  }
}
