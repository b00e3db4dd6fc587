import { Attribute, Collection, Model } from '@datx/core'
import { jsonapiCollection, jsonapiModel } from '@datx/jsonapi'
import { TYPES } from '../types.js'

const types = Object.entries(TYPES).map(([type, { attributes, relationships }]) => {
  class Resource extends jsonapiModel(Model) {
    static type = type
  }
  for (const name of attributes) Attribute()(Resource.prototype, name)
  for (const { name, isMany, target } of relationships)
    Attribute({ [isMany ? 'toMany' : 'toOne']: target })(Resource.prototype, name)
  return Resource
})

class Store extends jsonapiCollection(Collection) {
  static types = types
}

export function createStore() {
  const store = new Store()
  const authorOf = (id) => store.findOne('articles', id).author
  return {
    write: (document) => store.sync(document),
    authorName: (id) => authorOf(id).name,
    watch(id, render) {
      const author = authorOf(id)
      render(author.name)
      author.onPatch(() => render(author.name))
    },
  }
}
