// Hands models inside Svelte's `$state` to the functions that walk them. In a graph, each step gives a new proxy.
import { clone, equals, toPlain, unwrap } from 'jsonapi-kit'
import { articles } from './client.js'
import { cyclic, describeArticle } from './schema.js'

globalThis.walkState = async (models) => {
  const read = async () => unwrap(await articles.list({ ...cyclic, models }))
  const state = $state({ first: await read(), second: await read() })
  const wereEqual = equals(state.first, state.second)
  state.second[1].title = 'Edited'
  return {
    wereEqual,
    areEqual: equals(state.first, state.second),
    cloned: clone(state.first).map(describeArticle),
    plain: toPlain(state.first[0]).author.name,
  }
}
