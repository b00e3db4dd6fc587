// The address and the connection as React state. A larger app would take a router for the first.
import { onlineManager } from '@tanstack/react-query'
import { useSyncExternalStore } from 'react'

function onHashChange(listener: () => void): () => void {
  addEventListener('hashchange', listener)
  return () => removeEventListener('hashchange', listener)
}

/** What follows the `#`, such as `/articles/1`. */
export function useAddress(): URL {
  const hash = useSyncExternalStore(onHashChange, () => location.hash)
  return new URL(hash.slice(1), location.origin)
}

export function navigate(to: string): void {
  location.hash = to
}

export function useIsOnline(): boolean {
  return useSyncExternalStore(onlineManager.subscribe, () => onlineManager.isOnline())
}
