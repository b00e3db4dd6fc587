import { useQuery } from '@tanstack/react-query'
import { fieldErrors } from 'jsonapi-kit'
import { type ReactNode, useEffect, useRef } from 'react'
import { people, tags } from './api.js'
import { Unloaded } from './unloaded.js'

interface Fields {
  title: string
  summary: string
  author: { id: string }
  tags: { id: string }[]
}

interface Props {
  heading: string
  /** Where Cancel leads. */
  back: string
  initial?: Fields
  saving: { isPending: boolean; error: Error | null }
  onSave(fields: Fields): void
}

function fieldsIn(form: FormData): Fields {
  return {
    title: `${form.get('title')}`,
    summary: `${form.get('summary')}`,
    author: { id: `${form.get('author')}` },
    tags: form.getAll('tags').map((id) => ({ id: `${id}` })),
  }
}

export function ArticleForm({ heading, back, initial, saving, onSave }: Props): ReactNode {
  const authors = useQuery(people.list())
  const allTags = useQuery(tags.list())
  const form = useRef<HTMLFormElement>(null)
  useEffect(() => {
    if (saving.error) form.current?.querySelector<HTMLElement>('[aria-invalid=true]')?.focus()
  }, [saving.error])
  if (!authors.data) return <Unloaded query={authors} />
  if (!allTags.data) return <Unloaded query={allTags} />

  // These are the schema's objections, before anything is sent, or else the server's.
  const errors = fieldErrors(saving.error)
  const input = (name: string): object => ({
    id: name,
    name,
    'aria-invalid': name in errors,
    'aria-describedby': `${name}-error`,
  })
  const errorOf = (name: string): ReactNode => (
    <p id={`${name}-error`} className="error">
      {errors[name]?.[0]?.detail}
    </p>
  )

  return (
    <form
      ref={form}
      className="card"
      onSubmit={(event) => {
        event.preventDefault()
        if (!saving.isPending) onSave(fieldsIn(new FormData(event.currentTarget)))
      }}
    >
      <h1>{heading}</h1>
      <label htmlFor="title">Title</label>
      <input {...input('title')} defaultValue={initial?.title} autoComplete="off" />
      {errorOf('title')}
      <label htmlFor="summary">Summary</label>
      <textarea {...input('summary')} defaultValue={initial?.summary} rows={3} />
      {errorOf('summary')}
      <label htmlFor="author">Author</label>
      <select {...input('author')} defaultValue={initial?.author.id}>
        {authors.data.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </select>
      {errorOf('author')}
      <fieldset>
        <legend>Tags</legend>
        {allTags.data.map(({ id, label }) => (
          <label key={id}>
            <input
              type="checkbox"
              name="tags"
              value={id}
              defaultChecked={initial?.tags.some((tag) => tag.id === id)}
            />
            {label}
          </label>
        ))}
      </fieldset>
      <div className="actions">
        <button type="submit" className="primary">
          {saving.isPending ? 'Saving…' : 'Save'}
        </button>
        <a href={back} className="button">
          Cancel
        </a>
        {saving.error && (
          <span className="error" role="alert">
            The article was not saved.
          </span>
        )}
      </div>
    </form>
  )
}
