import { useMutation, useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { articles } from './api.js'
import { navigate } from './browser.js'
import { Byline } from './byline.js'
import { Star } from './star.js'
import { Unloaded } from './unloaded.js'

export function ArticlePage({ id }: { id: string }): ReactNode {
  const query = useQuery(articles.get(id, { include: ['author', 'tags', 'comments.author'] }))
  const remove = useMutation({ ...articles.delete(), onSuccess: () => navigate('/') })
  const article = query.data
  if (!article) return <Unloaded query={query} />

  return (
    <>
      <a href="#/">← All articles</a>
      <article className="card">
        <h1>{article.title}</h1>
        <Star article={article} />
        <p>{article.summary}</p>
        <Byline article={article} />
        <div className="actions">
          <a href={`#/articles/${id}/edit`} className="button">
            Edit
          </a>
          <button
            type="button"
            className="danger"
            onClick={() => confirm(`Delete “${article.title}”?`) && remove.mutate(id)}
          >
            {remove.isPending ? 'Deleting…' : 'Delete'}
          </button>
          {remove.isError && (
            <span className="error" role="alert">
              The article could not be deleted.
            </span>
          )}
        </div>
      </article>

      <h2>Comments</h2>
      {article.comments.length === 0 && <p className="card note">No comments yet.</p>}
      <ul>
        {article.comments.map((comment) => (
          <li key={comment.id} className="card">
            <b>{comment.author.name}</b>
            <p>{comment.body}</p>
          </li>
        ))}
      </ul>
    </>
  )
}
