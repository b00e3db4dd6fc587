import JSONAPISerializer from 'json-api-serializer'
import { Jsona } from 'jsona'
import datastore from 'jsonapi-datastore'
import { decode, encode } from 'jsonapi-kit'
import { deserialise } from 'kitsu-core'
import yayson from 'yayson'

const { Store, Presenter } = yayson()
const TYPES = {
  articles: { author: 'people', comments: 'comments' },
  comments: { article: 'articles', author: 'people' },
  people: { articles: 'articles' },
}

const serializer = new JSONAPISerializer()
for (const [name, relationships] of Object.entries(TYPES)) {
  serializer.register(name, {
    relationships: Object.fromEntries(Object.entries(relationships).map(([key, type]) => [key, { type }])),
  })
}

const presenters = {}
for (const [name, relationships] of Object.entries(TYPES)) {
  presenters[name] = class extends Presenter {
    static type = name
    relationships() {
      return Object.fromEntries(Object.entries(relationships).map(([key, type]) => [key, presenters[type]]))
    }
  }
}

function silently(run) {
  const { log, warn } = console
  Object.assign(console, { log: () => undefined, warn: () => undefined })
  try {
    return run()
  } finally {
    Object.assign(console, { log, warn })
  }
}

/** Each turns text into linked models, and keeps nothing from one document to the next. */
export const readers = {
  'jsonapi-kit': (text) => decode(text).data,
  jsona: (text) => new Jsona().deserialize(JSON.parse(text)),
  'kitsu-core': (text) => deserialise(JSON.parse(text)).data,
  yayson: (text) => new Store().sync(JSON.parse(text)),
  'json-api-serializer': (text) => serializer.deserialize('articles', JSON.parse(text)),
  'jsonapi-datastore': (text) => silently(() => new datastore.JsonApiDataStore().sync(JSON.parse(text))),
}

/** Each turns the models that its own reader made into text, with `included`. The others cannot write that. */
export const writers = {
  'jsonapi-kit': (models) => JSON.stringify(encode(models, { included: true })),
  jsona: (stuff) =>
    JSON.stringify(new Jsona().serialize({ stuff, includeNames: ['author', 'comments.author'] })),
  yayson: (models) => JSON.stringify(presenters.articles.render(models)),
  'json-api-serializer': (models) => JSON.stringify(serializer.serialize('articles', models)),
}
