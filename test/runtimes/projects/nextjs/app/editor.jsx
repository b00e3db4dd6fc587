'use client'
import { diff } from 'jsonapi-kit'
import { useRouter } from 'next/navigation'
import { useEffect, useState } from 'react'
import { describeArticle } from '../schema.js'

export function Editor({ articles, save }) {
  const router = useRouter()
  const [isHydrated, setHydrated] = useState(false)
  useEffect(() => setHydrated(true), [])
  return (
    <form action={(form) => save(diff(articles[0], { ...articles[0], title: form.get('title') }))}>
      <ul>
        {articles.map((article) => (
          <li key={article.id}>{describeArticle(article)}</li>
        ))}
      </ul>
      <input name="title" />
      <button type="button" disabled={!isHydrated} onClick={() => router.refresh()}>
        Refetch
      </button>
      <button type="submit">Save</button>
    </form>
  )
}
