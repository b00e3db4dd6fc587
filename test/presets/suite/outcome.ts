// Judges one case: it is right, it was refused before it did anything, the server failed, or the answer is wrong.
import { AssertionError, deepStrictEqual } from 'node:assert'

const REFUSALS = ['unsupported-filter', 'invalid-query', 'invalid-request']

class Unanswered extends Error {
  constructor(readonly result) {
    super(`${result.status ?? result.error.code}: ${result.error.message}`)
  }
}

/** The data of a call's result. A failure ends the case. */
export function dataOf(result) {
  if (!result.ok) throw new Unanswered(result)
  return result.data
}

/** Checks that models have these ids, each once, in any order. */
export function checkIds(models, ids) {
  deepStrictEqual(models.map(({ id }) => id).sort(), ids.toSorted())
}

/** `methods` grows as requests are sent. A refusal may follow a read that the preset needed, but no write. */
export async function judge({ name, prepare, run }, methods) {
  await prepare?.()
  const start = methods.length
  try {
    await run()
    return { name, verdict: 'right' }
  } catch (error) {
    if (error instanceof AssertionError) return { name, verdict: 'wrong', detail: error.message }
    if (!(error instanceof Unanswered)) throw error
    const hasOnlyRead = methods.slice(start).every((method) => method === 'GET')
    const isRefused = hasOnlyRead && REFUSALS.includes(error.result.error.code)
    return { name, verdict: isRefused ? 'refused' : 'failed', detail: error.message }
  }
}
