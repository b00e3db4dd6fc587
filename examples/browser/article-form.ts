import { MutationObserver } from '@tanstack/query-core'
import { fieldErrors } from 'jsonapi-kit'
import { find } from './dom.js'
import { queries, queryClient } from './queries.js'

/** Creates articles, and shows each error beside its field. The list refetches by itself after a success. */
export async function mountArticleForm(): Promise<void> {
  const form = find<HTMLFormElement>('form')
  const submit = find<HTMLButtonElement>('#publish')
  const creation = new MutationObserver(queryClient, queries.resource('articles').create())

  creation.subscribe(({ data, error, isPending, isSuccess }) => {
    const errors = fieldErrors(error)
    for (const field of ['title', 'summary', 'author']) {
      find(`#${field}`).ariaInvalid = `${field in errors}`
      find(`#${field}-error`).textContent = errors[field]?.map(({ detail }) => detail).join(' ') ?? ''
    }
    const otherError = Object.keys(errors).length === 0 ? error?.message : undefined
    find('#outcome').textContent = data ? `Published “${data.title}”.` : (otherError ?? '')
    submit.disabled = isPending
    if (isSuccess) form.reset()
  })

  form.addEventListener('submit', (event) => {
    event.preventDefault()
    const value = (field: string): string => find<HTMLInputElement>(`#${field}`).value
    const article = { title: value('title'), summary: value('summary'), author: { id: value('author') } }
    // The subscriber shows a failure.
    creation.mutate(article).catch(() => undefined)
  })

  const people = await queryClient.fetchQuery(queries.resource('people').list({ sort: ['name'] }))
  find('#author').replaceChildren(...people.map(({ id, name }) => new Option(name, id)))
  submit.disabled = false
}
