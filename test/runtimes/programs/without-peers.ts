import {
  createClient,
  decode,
  defineSchema,
  type StandardSchema,
  toOne,
  toPlain,
  track,
  unwrap,
} from 'jsonapi-kit'
import { atomic } from 'jsonapi-kit/atomic'
import { createCache } from 'jsonapi-kit/cache'
import { eq } from 'jsonapi-kit/filter'
import { drupal } from 'jsonapi-kit/presets'
import { createServer, createStore } from 'jsonapi-kit/server'

declare const text: StandardSchema<string>
declare const meta: StandardSchema<{ rank: number }>

// Exporting each value makes the compiler name its type, as it must in a consumer that is a library.
export const schema = defineSchema({
  articles: { attributes: { title: text }, relationships: { author: toOne('people') } },
  people: { attributes: { name: text }, meta },
})
export const store = createStore(schema, { people: [{ id: '1', name: 'Ada' }] })
export const server = createServer({ schema, sources: store.sources })
export const client = createClient({ schema, transport: server.fetch })
export const articles = client.resource('articles')
export const response = await articles.list({ include: ['author'], filter: eq('title', 'Notes') })
export const name: string | undefined = unwrap(response)[0]?.author.name
export const tree = toPlain(unwrap(response)[0])
export const author = articles.relationship('1', 'author')
export const body = decode('{}')
export const batch = await atomic(client, ({ add }) => [add({ type: 'people', name: 'Mary' })])
export const saved = await articles.update('1', { title: 'Notes' })
export const draft = track(unwrap(await articles.get('1')))
export const loaded = await client.load(unwrap(response), ['author'])
export const cache = createCache({ schema })
export const watch = cache.watch(response)
export const held = cache.read('articles', '1', { include: ['author'] })
export const preset = drupal()

const reply = { kind: 'one', types: ['articles'] } as const
const routes = {
  'GET /latest': { reply },
  'GET /articles/{id}': { reply, resource: 'articles.get' },
} as const
export const routed = createClient({ schema, routes })
export const latest = await routed.get('/latest')
export const routedArticles = routed.resource('articles')

// @ts-expect-error An author that was not included has no name.
unwrap(await articles.get('1')).author?.name
