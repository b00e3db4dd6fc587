import { useMutation } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { articles } from './api.js'

/** An optimistic edit: the cache shows it at once on every page, and takes it back if the server fails. */
export function Star({ article }: { article: { id: string; title: string; starred: boolean } }): ReactNode {
  const update = useMutation(articles.update({ optimistic: true }))
  const { id, title, starred } = article
  return (
    <div className="star">
      {update.isError && (
        <span className="error" role="alert">
          Not saved
        </span>
      )}
      <button
        type="button"
        aria-label={`Star ${title}`}
        aria-pressed={starred}
        onClick={() => update.mutate({ id, starred: !starred })}
      >
        <svg viewBox="0 0 24 24" aria-hidden="true">
          <path d="m12 3 2.7 5.8 6.3.8-4.6 4.3 1.2 6.3-5.6-3.1-5.6 3.1 1.2-6.3L3 9.6l6.3-.8z" />
        </svg>
      </button>
    </div>
  )
}
