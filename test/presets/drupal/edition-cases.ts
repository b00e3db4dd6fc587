// Drafts, revisions and languages. Pages are under the editorial workflow.
import { deepStrictEqual, strictEqual } from 'node:assert'
import { dataOf } from '../suite/outcome.js'
import { ARTICLE, checkTitles, PAGE, pathOf } from './site.js'

export const editionCases = {
  async 'all() reads on through pages that Drupal emptied'({ create, visitor }) {
    const drafts = Array.from({ length: 12 }, (_, index) => `b draft ${index}`)
    for (const title of ['a', ...drafts, 'c']) {
      await create(PAGE, { title, moderationState: drafts.includes(title) ? 'draft' : 'published' })
    }
    checkTitles(await visitor.all(PAGE, { sort: 'title', page: { limit: 1 } }), ['a', 'c'])
  },
  async 'each revision is read by its name or its id'({ client, clientWith, create, read, update }) {
    const page = await create(PAGE, { title: 'first', moderationState: 'published' })
    const { drupalInternalVid } = await read(page)
    await update(page, { title: 'published', moderationState: 'published' })
    await update(page, { title: 'draft', moderationState: 'draft' })
    const titles = []
    for (const revision of [undefined, 'latest-version', 'working-copy', drupalInternalVid]) {
      titles.push(dataOf(await clientWith({ revision }).get(pathOf(page))).title)
    }
    deepStrictEqual(titles, ['published', 'published', 'draft', 'first'])
    checkTitles(await clientWith({ revision: 'working-copy' }).all(PAGE), ['draft'])
    const params = { resourceVersion: `id:${drupalInternalVid}` }
    strictEqual(dataOf(await client.get(pathOf(page), { params })).title, 'first')
  },
  async 'a client of drafts writes, and reads what has no revisions'({ clientWith, create, read }) {
    const drafts = clientWith({ revision: 'working-copy' })
    const article = await create(ARTICLE, { title: 'before' })
    dataOf(await drafts.patch(pathOf(article), { ...article, title: 'after' }))
    const { title, uid } = await read(article)
    deepStrictEqual([title, dataOf(await drafts.get(pathOf(uid))).id], ['after', uid.id])
  },
  async 'a language prefix goes with every page and write'({ clientWith, create, read }) {
    const german = clientWith({ language: 'de' })
    const article = await create(ARTICLE, { title: 'Eins', langcode: 'de' })
    await create(ARTICLE, { title: 'Two' })
    const all = await german.all(ARTICLE, { page: { limit: 1 } })
    checkTitles(all, ['Eins', 'Two'])
    strictEqual(new URL(all.body.links.self.href).pathname, '/de/jsonapi/node/article')
    dataOf(await german.patch(pathOf(article), { ...article, title: 'Zwei' }))
    strictEqual((await read(article)).title, 'Zwei')
  },
}
