import { useMutation, useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { articles } from './api.js'
import { ArticleForm } from './article-form.js'
import { navigate } from './browser.js'
import { Unloaded } from './unloaded.js'

export function NewArticle(): ReactNode {
  const create = useMutation({
    ...articles.create(),
    onSuccess: (made) => navigate(made ? `/articles/${made.id}` : '/'),
  })
  return <ArticleForm heading="New article" back="#/" saving={create} onSave={create.mutate} />
}

export function EditArticle({ id }: { id: string }): ReactNode {
  const query = useQuery(articles.get(id, { include: ['author', 'tags'] }))
  const update = useMutation({ ...articles.update(), onSuccess: () => navigate(`/articles/${id}`) })
  if (!query.data) return <Unloaded query={query} />
  return (
    <ArticleForm
      heading="Edit article"
      back={`#/articles/${id}`}
      initial={query.data}
      saving={update}
      onSave={(fields) => update.mutate({ id, ...fields })}
    />
  )
}
