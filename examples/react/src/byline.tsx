import type { ReactNode } from 'react'

interface Props {
  article: { createdAt: Date; author: { name: string }; tags: { id: string; label: string }[] }
}

export function Byline({ article }: Props): ReactNode {
  return (
    <p className="byline">
      <b>{article.author.name}</b>
      <span>{article.createdAt.toLocaleDateString('en', { dateStyle: 'medium' })}</span>
      {article.tags.map((tag) => (
        <span key={tag.id} className="tag">
          {tag.label}
        </span>
      ))}
    </p>
  )
}
