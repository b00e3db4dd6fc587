// The page that every React app here shows.
import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { describeArticle } from './schema.js'

export function List({ articles = [], onRefetch, onSave }) {
  return (
    <form action={(form) => onSave(form.get('title'))}>
      <ul>
        {articles.map((article) => (
          <li key={article.id}>{describeArticle(article)}</li>
        ))}
      </ul>
      <input name="title" />
      <button type="button" onClick={() => onRefetch()}>
        Refetch
      </button>
      <button type="submit">Save</button>
    </form>
  )
}

export function mount(app) {
  createRoot(document.querySelector('main')).render(<StrictMode>{app}</StrictMode>)
}
