import { keepPreviousData, useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { articles, people, tags } from './api.js'
import { navigate } from './browser.js'
import { Byline } from './byline.js'
import { Star } from './star.js'
import { Unloaded } from './unloaded.js'

const PAGE_SIZE = 4

/** The filters and the page live in the address, so a reload and the Back button keep them. */
export function ArticleList({ search }: { search: URLSearchParams }): ReactNode {
  const author = search.get('author') ?? ''
  const tag = search.get('tag') ?? ''
  const number = Number(search.get('page')) || 1
  const addressOf = (changes: object): string => `#/?${new URLSearchParams({ author, tag, ...changes })}`

  const authors = useQuery(people.list())
  const allTags = useQuery(tags.list())
  const list = useQuery({
    ...articles.page({
      include: ['author', 'tags'],
      filter: { author: author || undefined, tags: tag || undefined },
      sort: ['-createdAt'],
      page: { number, size: PAGE_SIZE },
    }),
    placeholderData: keepPreviousData,
  })
  // The last page stays up while the next one loads, but not while nothing can load.
  const page = list.isPlaceholderData && list.isPaused ? undefined : list.data
  const pageCount = Math.ceil((page?.meta?.total ?? 0) / PAGE_SIZE)

  return (
    <>
      <div className="toolbar">
        <h1>Articles</h1>
        <select
          aria-label="Author"
          value={author}
          onChange={(event) => navigate(addressOf({ author: event.target.value }))}
        >
          <option value="">All authors</option>
          {authors.data?.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </select>
        <select
          aria-label="Tag"
          value={tag}
          onChange={(event) => navigate(addressOf({ tag: event.target.value }))}
        >
          <option value="">All tags</option>
          {allTags.data?.map(({ id, label }) => (
            <option key={id} value={id}>
              {label}
            </option>
          ))}
        </select>
        <a href="#/new" className="button primary">
          New article
        </a>
      </div>

      {(!page || list.isRefetchError) && <Unloaded query={list} />}
      {page?.data.length === 0 && (
        <p className="card note">
          No articles match. <a href="#/">Show all</a>
        </p>
      )}
      <ul aria-busy={list.isPlaceholderData}>
        {page?.data.map((article) => (
          <li key={article.id} className="card">
            <h2>
              <a href={`#/articles/${article.id}`}>{article.title}</a>
            </h2>
            <Star article={article} />
            <p>{article.summary}</p>
            <Byline article={article} />
          </li>
        ))}
      </ul>

      {pageCount > 1 && (
        <nav aria-label="Pages">
          {Array.from({ length: pageCount }, (_, index) => index + 1).map((each) => (
            <a
              key={each}
              href={addressOf({ page: each })}
              className="button"
              aria-label={`Page ${each}`}
              aria-current={each === number}
            >
              {each}
            </a>
          ))}
        </nav>
      )}
    </>
  )
}
