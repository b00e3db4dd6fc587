<!-- Svelte's deep `$state`, with an input bound to a tracked draft. -->
<script>
// biome-ignore-all lint/correctness/noUnusedImports lint/correctness/noUnusedVariables: the markup uses them.
import { track, unwrap } from 'jsonapi-kit'
import { articles } from './client.js'
import { cyclic, describeArticle } from './schema.js'

let list = $state([])
let draft = $state()

async function load() {
  list = unwrap(await articles.list(cyclic))
  draft = track(list[0])
}

async function save(event) {
  event.preventDefault()
  unwrap(await articles.update(draft))
  await load()
}

load()
</script>

{#if draft}
  <form onsubmit={save}>
    <ul>
      {#each $state.snapshot(list) as article (article.id)}
        <li>{describeArticle(article)}</li>
      {/each}
    </ul>
    <input bind:value={draft.title} />
    <button type="button" onclick={load}>Refetch</button>
    <button type="submit">Save</button>
  </form>
{/if}
