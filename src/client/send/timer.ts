/** Calls `then` when the time is up or the signal fires, whichever is first. The result calls that off. */
export function onFirst(
  milliseconds: number,
  signal: AbortSignal | null | undefined,
  then: () => void,
): () => void {
  function cancel(): void {
    clearTimeout(timer)
    signal?.removeEventListener('abort', fire)
  }
  const fire = (): void => {
    cancel()
    then()
  }
  signal?.addEventListener('abort', fire)
  // A timer fires at once for anything longer, and this is over 24 days.
  const timer = setTimeout(fire, Math.min(milliseconds, 2 ** 31 - 1))
  if (signal?.aborted) fire()
  return cancel
}
