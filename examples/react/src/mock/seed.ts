import type { Seed } from 'jsonapi-kit/server'
import type { schema } from '../schema.js'

const articles = [
  ['One object for each resource', 'Two articles by one author share the same model.', '1', 'models'],
  ['Ask for less', 'Sparse fieldsets shrink the response and its type alike.', '2', 'queries types'],
  ['Following the next link', 'The server says where the next page is.', '3', 'queries'],
  ['Errors that point at a field', 'A JSON pointer is all that a form needs.', '1', 'errors forms'],
  ['Cycles are fine', 'A comment knows its article, which knows its comments.', '3', 'models'],
  ['Four kinds of result', 'A call never rejects, so no failure goes unseen.', '3', 'errors types'],
  ['Send only what changed', 'A tracked model remembers how it arrived.', '1', 'models forms'],
  ['A server in a service worker', 'The mocks sort, page and validate as the real one does.', '1', 'mocks'],
  ['Stale no longer', 'A write updates every page that shows the resource.', '3', 'queries'],
  ['Includes that the compiler checks', 'Misspell a path and you get a suggestion.', '1', 'types'],
] as const

export const seed: Seed<typeof schema> = {
  people: [
    { id: '1', name: 'Mira Okafor' },
    { id: '2', name: 'Jonas Lindqvist' },
    { id: '3', name: 'Priya Raman' },
  ],
  tags: ['errors', 'forms', 'mocks', 'models', 'queries', 'types'].map((label) => ({ id: label, label })),
  articles: articles.map(([title, summary, author, tags], index) => ({
    id: `${index + 1}`,
    title,
    summary,
    starred: index === 1,
    createdAt: new Date(2025, 4, 28 - index * 3),
    author: { id: author },
    tags: tags.split(' ').map((id) => ({ id })),
  })),
  comments: [
    { body: 'So one edit shows up everywhere?', author: { id: '2' }, article: { id: '1' } },
    { body: 'Yes, and with no second request.', author: { id: '1' }, article: { id: '1' } },
    { body: 'This halved our responses.', author: { id: '3' }, article: { id: '2' } },
  ],
}
