import type { UseQueryResult } from '@tanstack/react-query'
import type { CallError } from 'jsonapi-kit'
import type { ReactNode } from 'react'

/** Stands in for data that a query lacks: it is loading, is offline, or has failed. */
export function Unloaded({ query }: { query: UseQueryResult<unknown, CallError> }): ReactNode {
  if (query.isPaused) return <p className="card note">This will load when you are back online.</p>
  if (!query.isError)
    return (
      <p className="card note" role="status">
        Loading…
      </p>
    )
  if (query.error.status === 404)
    return (
      <p className="card note" role="alert">
        There is no such article.
      </p>
    )
  return (
    <p className="card note" role="alert">
      {query.isRefetchError ? 'This may be out of date.' : 'This could not be loaded.'}
      <button type="button" onClick={() => query.refetch()}>
        Try again
      </button>
    </p>
  )
}
