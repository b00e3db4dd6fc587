// Gives each call of a source its connection and the mapping, and turns what the database refuses into refusals.

import type { ResourceTypes } from '../../src/schema/definition/resource-type.js'
import type { SourceCall, Transaction } from '../../src/server/source.js'
import { type Mapping, readMapping } from './mapping/mapping.js'
import type { Overrides } from './options.js'
import { toReadRefusal, toWriteRefusal } from './refusal.js'
import type { Executor } from './statement.js'
import { transact } from './transaction.js'

type Work<T> = (db: Executor, mapping: Mapping) => Promise<T>

export interface Database {
  transaction: Transaction
  read<T>(call: SourceCall, work: Work<T>): Promise<T>
  /** Outside a server, a write has a transaction of its own. */
  write<T>(call: SourceCall, work: Work<T>): Promise<T>
}

export function openDatabase(db: Executor, types: ResourceTypes, overrides: Overrides): Database {
  /** A source that wraps one of ours may call it without the handle. */
  const openFor = new WeakMap<Request, Executor>()
  let mapping: Mapping | undefined

  /** It is read on first use, since the tables may be made after the sources are. */
  async function mappingFrom(executor: Executor): Promise<Mapping> {
    mapping ??= await readMapping(executor, types, overrides)
    return mapping
  }

  function handleOf({ transaction, request }: SourceCall): Executor | undefined {
    return (transaction as Executor | undefined) ?? openFor.get(request)
  }

  async function transaction<T>(
    work: (handle: Executor) => Promise<T>,
    _context?: unknown,
    request?: Request,
  ): Promise<T> {
    let isCommitting = false
    try {
      return await transact(db, async (inside) => {
        if (request) openFor.set(request, inside)
        const result = await work(inside)
        isCommitting = true
        return result
      })
    } catch (error) {
      // A deferred constraint is checked only by the commit.
      throw isCommitting ? toWriteRefusal(error) : error
    } finally {
      if (request) openFor.delete(request)
    }
  }

  return {
    transaction,
    async read(call, work) {
      const executor = handleOf(call) ?? db
      try {
        return await work(executor, await mappingFrom(executor))
      } catch (error) {
        throw toReadRefusal(error)
      }
    },
    write(call, work) {
      const handle = handleOf(call)
      const inside = async (executor: Executor): ReturnType<typeof work> =>
        work(executor, await mappingFrom(executor))
      return handle ? inside(handle) : transaction(inside)
    },
  }
}
