import jsonapi from '@orbit/jsonapi'
import memory from '@orbit/memory'
import records from '@orbit/records'
import { TYPES } from '../types.js'

const toModel = ({ attributes, relationships }) => ({
  attributes: Object.fromEntries(attributes.map((name) => [name, {}])),
  relationships: Object.fromEntries(
    relationships.map(({ name, isMany, target, inverse }) => [
      name,
      { kind: isMany ? 'hasMany' : 'hasOne', type: target, inverse },
    ]),
  ),
})
const models = Object.fromEntries(Object.entries(TYPES).map(([type, fields]) => [type, toModel(fields)]))
const schema = new records.RecordSchema({ models })
const serializer = jsonapi.buildJSONAPISerializerFor({ schema })(jsonapi.JSONAPISerializers.ResourceDocument)

export function createStore() {
  const cache = new memory.MemoryCache({ schema, autoValidate: false })
  // A live query runs again for every change of its type, so the watches are found by id, as for the others.
  const renders = new Map()
  cache.on('patch', ({ record }) => {
    for (const render of renders.get(record.id) ?? []) render()
  })
  const authorOf = (id) => (query) => query.findRelatedRecord({ type: 'articles', id }, 'author')
  return {
    write(document) {
      const { data, included = [] } = serializer.deserialize(document)
      cache.update((transform) => [...data, ...included].map((record) => transform.updateRecord(record)))
    },
    authorName: (id) => cache.query(authorOf(id)).attributes.name,
    watch(id, render) {
      const author = cache.query(authorOf(id))
      render(author.attributes.name)
      const again = () => render(cache.getRecordSync(author).attributes.name)
      renders.set(author.id, [...(renders.get(author.id) ?? []), again])
    },
  }
}
