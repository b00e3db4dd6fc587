// Vue's deep `ref`, with an input bound to a tracked draft.
import { track, unwrap } from 'jsonapi-kit'
import { createApp, ref } from 'vue/dist/vue.esm-browser.js'
import { articles } from './client.js'
import { cyclic, describeArticle } from './schema.js'

const list = ref([])
const draft = ref()

async function load() {
  list.value = unwrap(await articles.list(cyclic))
  draft.value = track(list.value[0])
}

async function save() {
  unwrap(await articles.update(draft.value))
  await load()
}

load()
createApp({
  setup: () => ({ list, draft, load, save, describeArticle }),
  template: `
    <form v-if="draft" @submit.prevent="save">
      <ul><li v-for="article in list" :key="article.id">{{ describeArticle(article) }}</li></ul>
      <input v-model="draft.title" />
      <button type="button" @click="load">Refetch</button>
      <button type="submit">Save</button>
    </form>`,
}).mount('main')
