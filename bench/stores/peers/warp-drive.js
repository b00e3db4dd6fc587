import { recordIdentifierFor, useRecommendedStore } from '@warp-drive/core'
import { setupSignals } from '@warp-drive/core/configure'
import { withDefaults } from '@warp-drive/core/reactive'
import { JSONAPICache } from '@warp-drive/json-api'
import { TYPES } from '../types.js'

// A framework brings the signals. These do nothing, so that only the store is measured.
setupSignals(() => ({
  createSignal: () => ({}),
  consumeSignal() {},
  notifySignal() {},
  createMemo: (_object, _key, compute) => compute,
  willSyncFlushWatchers: () => false,
}))

const schemas = Object.entries(TYPES).map(([type, { attributes, relationships }]) =>
  withDefaults({
    type,
    fields: [
      ...attributes.map((name) => ({ kind: 'field', name })),
      ...relationships.map(({ name, isMany, target, inverse }) => ({
        kind: isMany ? 'hasMany' : 'belongsTo',
        name,
        type: target,
        options: { async: false, inverse: inverse ?? null, linksMode: true },
      })),
    ],
  }),
)
const Store = useRecommendedStore({ cache: JSONAPICache, schemas })

export function createStore() {
  const store = new Store()
  const authorOf = (id) => store.peekRecord('articles', id).author
  return {
    write: (document) => store.push(document),
    authorName: (id) => authorOf(id).name,
    watch(id, render) {
      const author = authorOf(id)
      render(author.name)
      store.notifications.subscribe(recordIdentifierFor(author), () => render(author.name))
    },
  }
}
