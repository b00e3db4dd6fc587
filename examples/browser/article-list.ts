import { keepPreviousData, QueryObserver } from '@tanstack/query-core'
import { element, find } from './dom.js'
import { queries, queryClient } from './queries.js'

const PAGE_SIZE = 4

function pageQuery(number: number) {
  const query = queries.resource('articles').page({
    include: ['author', 'tags'],
    sort: ['title'],
    page: { number, size: PAGE_SIZE },
  })
  return { ...query, placeholderData: keepPreviousData }
}

/** Shows the articles a page at a time, each with its author and tags. */
export function mountArticleList(): void {
  const previous = find<HTMLButtonElement>('#previous')
  const next = find<HTMLButtonElement>('#next')
  let number = 1
  const observer = new QueryObserver(queryClient, pageQuery(number))

  observer.subscribe(({ data: page, error, isPlaceholderData }) => {
    previous.disabled = number === 1
    next.disabled = !page?.next || isPlaceholderData
    if (error) find('#position').textContent = error.message
    if (error || !page || isPlaceholderData) return

    const total = Number(page.meta?.total)
    find('#position').textContent = `Page ${number} of ${Math.ceil(total / PAGE_SIZE)}, ${total} articles`
    find('#articles').replaceChildren(
      ...page.data.map(({ title, summary, author, tags }) =>
        element(
          'li',
          'card',
          element('h3', 'title', title),
          element('p', 'summary', summary),
          element('span', 'author', author.name),
          ...tags.map(({ label }) => element('span', 'tag', label)),
        ),
      ),
    )
  })

  function turn(step: number): void {
    number += step
    observer.setOptions(pageQuery(number))
  }
  previous.addEventListener('click', () => turn(-1))
  next.addEventListener('click', () => turn(1))
}
