// What a write must keep, and the forms in which Drupal takes times and files.
import { deepStrictEqual, strictEqual } from 'node:assert'
import { fieldErrors, linkageOf, track } from 'jsonapi-kit'
import { dataOf } from '../suite/outcome.js'
import { idsOf } from '../suite/read-cases.js'
import { ARTICLE, pathOf, TERM } from './site.js'

const PIXEL = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
)

async function upload(client, path, file) {
  return dataOf(await client.request('POST', path, { body: file }))
}

async function uploadImage(client, field) {
  const file = new File([PIXEL], 'pixel.png', { type: 'image/png' })
  const { type, id } = await upload(client, `${ARTICLE}/${field}`, file)
  return { type, id }
}

/** An article whose images have alt texts. */
async function createIllustrated({ client }, article) {
  const images = []
  for (const alt of ['cover', 'left', 'right']) {
    images.push({ ...(await uploadImage(client, 'field_gallery')), meta: { alt } })
  }
  const relationships = { field_image: { data: images[0] }, field_gallery: { data: images.slice(1) } }
  dataOf(await client.request('PATCH', pathOf(article), { body: { data: { ...article, relationships } } }))
}

const altsOf = (model, key) => [linkageOf(model, key)].flat().map(({ meta }) => meta.alt)

export const writeCases = {
  async 'a file is uploaded under its name, alone or into an article'({ client, create, read }) {
    const article = await create(ARTICLE, { title: 'Attached' })
    const notes = new File(['é'], 'Zoë’s 東京, 100% (b).txt', { type: 'text/plain' })
    const file = await upload(client, `${ARTICLE}/field_files`, notes)
    deepStrictEqual([file.filename.replace(/_\d+\./, '.'), file.filesize], [notes.name, 2])
    dataOf(await client.delete(pathOf(file)))
    const [attached] = await upload(client, `${pathOf(article)}/field_files`, new File(['abc'], 'plain.txt'))
    deepStrictEqual(idsOf((await read(article)).fieldFiles), [attached.id])
  },
  async 'alt texts survive a write of the whole model'(site) {
    const article = await site.create(ARTICLE, { title: 'Pictured' })
    await createIllustrated(site, article)
    for (const include of [[], ['fieldImage', 'fieldGallery']]) {
      await site.update(await site.read(article, { include }), { title: `Pictured ${include.length}` })
      const saved = await site.read(article)
      deepStrictEqual(
        [altsOf(saved, 'fieldImage'), altsOf(saved, 'fieldGallery')],
        [['cover'], ['left', 'right']],
      )
    }
  },
  async 'alt texts follow their images when a draft reorders them'(site) {
    const article = await site.create(ARTICLE, { title: 'Pictured' })
    await createIllustrated(site, article)
    const draft = track(await site.read(article, { include: ['fieldGallery'] }))
    draft.fieldGallery = draft.fieldGallery.toReversed()
    dataOf(await site.client.patch(pathOf(article), draft))
    deepStrictEqual(altsOf(await site.read(article), 'fieldGallery'), ['right', 'left'])
  },
  async 'a term that is withheld stays linked through a write'({ create, read, update }) {
    const tags = [await create(TERM, { name: 'shown' }), await create(TERM, { name: 'withheld' })]
    const article = await create(ARTICLE, { title: 'Tagged', fieldTags: tags })
    await update(tags[1], { status: false })
    await update(await read(article, { include: ['fieldTags'] }), { title: 'Renamed' })
    const saved = await read(article)
    deepStrictEqual([saved.title, idsOf(saved.fieldTags)], ['Renamed', idsOf(tags)])
  },
  async 'a link to a deleted term does not stop a write'({ client, create, read, update }) {
    const [kept, gone, added] = [
      await create(TERM, { name: 'kept' }),
      await create(TERM, { name: 'gone' }),
      await create(TERM, { name: 'added' }),
    ]
    const article = await create(ARTICLE, { title: 'Tagged', fieldTags: [kept, gone] })
    dataOf(await client.delete(pathOf(gone)))
    const { fieldTags } = await read(article)
    deepStrictEqual(idsOf(fieldTags), [kept.id, 'missing'])
    await update(article, { fieldTags: [...fieldTags, added] })
    deepStrictEqual(idsOf((await read(article)).fieldTags), [kept.id, added.id])
  },
  async 'a root term is written back, and a leaf becomes one'({ client, create, read, update }) {
    const root = await create(TERM, { name: 'root' })
    const leaf = await create(TERM, { name: 'leaf', parent: [root] })
    const { parent } = await update(await read(root, { include: ['parent'] }), { name: 'Root' })
    dataOf(await client.patch(`${pathOf(leaf)}/relationships/parent`, parent))
    deepStrictEqual(idsOf((await read(leaf)).parent), ['virtual'])
  },
  async 'a time loses its fraction, and text that looks like one does not'({ create, read }) {
    const title = '2024-01-02T03:04:05.678Z'
    const fieldRun = { value: new Date(title), end_value: new Date('2024-01-03T00:00:00Z') }
    const saved = await read(
      await create(ARTICLE, { title, fieldRun, fieldSeenAt: '2024-05-06T07:08:09.999Z' }),
    )
    deepStrictEqual(
      [saved.title, new Date(saved.fieldRun.value), new Date(saved.fieldSeenAt)],
      [title, new Date('2024-01-02T03:04:05Z'), new Date('2024-05-06T07:08:09Z')],
    )
  },
  async 'errors in a property, a list and a relationship reach their fields'({ client, create }) {
    const article = await create(ARTICLE, { title: 'Valid' })
    const invalid = {
      body: { value: 'text', format: 'full_html' },
      fieldKeywords: ['short', 'x'.repeat(300)],
      fieldLine_2: 'x'.repeat(300),
      fieldLead: { type: 'node--page', id: (await create('node--page', { title: 'No article' })).id },
    }
    const result = await client.patch(pathOf(article), { ...article, ...invalid })
    strictEqual(result.status, 422)
    deepStrictEqual(Object.keys(fieldErrors(result)).sort(), Object.keys(invalid).sort())
  },
}
