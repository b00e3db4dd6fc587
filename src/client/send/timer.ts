// Waiting for a time or a signal, whichever comes first.

type Signal = AbortSignal | null | undefined

/** A timer fires at once for anything longer, and this is over 24 days. */
const LONGEST_TIMER = 2 ** 31 - 1

/** Calls `then` when the time is up or the signal fires. The result calls that off. */
export function onFirst(milliseconds: number, signal: Signal, then: () => void): () => void {
  function cancel(): void {
    clearTimeout(timer)
    signal?.removeEventListener('abort', fire)
  }
  function fire(): void {
    cancel()
    then()
  }
  signal?.addEventListener('abort', fire)
  const timer = setTimeout(fire, Math.min(milliseconds, LONGEST_TIMER))
  if (signal?.aborted) fire()
  return cancel
}

export function pause(milliseconds: number, signal: Signal): Promise<void> {
  return new Promise((resolve) => onFirst(milliseconds, signal, resolve))
}

/** React Native's signals have no `throwIfAborted`. */
export function checkNotAborted(signal: Signal): void {
  if (signal?.aborted) throw signal.reason
}
