// The filters and orders that Drupal would get wrong if they were sent as they are written.
import { deepStrictEqual, strictEqual } from 'node:assert'
import { and, eq, gt, gte, isNull, lt, oneOf, or } from 'jsonapi-kit/filter'
import { dataOf } from '../suite/outcome.js'
import { ARTICLE, checkTitles, TERM } from './site.js'

async function createTagged({ create }) {
  const red = await create(TERM, { name: 'red' })
  const blue = await create(TERM, { name: 'blue' })
  await create(ARTICLE, { title: 'bare' })
  await create(ARTICLE, { title: 'both', fieldTags: [red, blue] })
  const lead = await create(ARTICLE, { title: 'red', fieldTags: [red] })
  await create(ARTICLE, { title: 'led', fieldLead: lead })
  return { red, blue, lead }
}

export const filterCases = {
  async 'a timestamp is compared as Unix seconds'({ client, clientWith, create }) {
    await create(ARTICLE, { title: 'early', fieldSeenAt: new Date('2024-01-02T03:04:05Z') })
    await create(ARTICLE, { title: 'late', fieldSeenAt: new Date('2024-01-02T03:04:06Z') })
    const site = clientWith({ timestamps: ['field_seen_at'] })
    const between = new Date('2024-01-02T03:04:05.500Z')
    checkTitles(await site.all(ARTICLE, { filter: gte('fieldSeenAt', between) }), ['late'])
    checkTitles(await site.all(ARTICLE, { filter: { fieldSeenAt: '2024-01-02T04:04:05+01:00' } }), ['early'])
    checkTitles(await client.all(ARTICLE, { filter: gt('created', between) }), ['early', 'late'])
    checkTitles(await client.all(ARTICLE, { filter: lt('created', between) }), [])
  },
  async 'an object filter takes booleans, lists, null and relationships'(site) {
    const { red, blue, lead } = await createTagged(site)
    const find = (filter) => site.client.all(ARTICLE, { filter, page: { limit: 2 } })
    checkTitles(await find({ status: true, title: ['bare', 'red', 'a,b'] }), ['bare', 'red'])
    checkTitles(await find({ fieldLead: null, sticky: false }), ['bare', 'both', 'red'])
    checkTitles(await find({ fieldLead: lead.id }), ['led'])
    checkTitles(await find({ fieldTags: [red.id, blue.id] }), ['both', 'red'])
    checkTitles(await find({ 'fieldLead.title': 'red', 'fieldLead.fieldTags.name': 'red' }), ['led'])
  },
  async 'a hand-written filter keeps its groups and labels'(site) {
    await createTagged(site)
    const filter = {
      eitherOne: { group: { conjunction: 'OR' } },
      byList: { condition: { path: 'title', operator: 'IN', value: ['bare', 'led'], memberOf: 'eitherOne' } },
      byName: { condition: { path: 'title', value: 'red', memberOf: 'eitherOne' } },
      status: { value: true },
    }
    checkTitles(await site.client.all(ARTICLE, { filter, page: { limit: 2 } }), ['bare', 'led', 'red'])
  },
  async 'an "or" through a reference keeps the rows that have none'(site) {
    const { red, blue, lead } = await createTagged(site)
    const find = (filter) => site.visitor.all(ARTICLE, { filter, page: { limit: 2 } })
    checkTitles(await find(or(eq('fieldTags.id', red.id), eq('title', 'bare'))), ['bare', 'both', 'red'])
    checkTitles(await find(or(eq('fieldTags', blue.id), eq('fieldLead', lead.id))), ['both', 'led'])
    checkTitles(await find(oneOf('fieldLead.id', [red.id, null])), ['bare', 'both', 'red'])
    checkTitles(await find(or(eq('fieldTags.name', 'blue'), eq('title', 'red'))), ['both', 'red'])
    checkTitles(await find(and(eq('fieldTags', red.id), eq('fieldTags', blue.id))), ['both'])
  },
  async 'an "or" of ids keeps a row whose only term is withheld'({ create, update, visitor }) {
    const [shown, withheld] = [
      await create(TERM, { name: 'shown' }),
      await create(TERM, { name: 'withheld' }),
    ]
    await create(ARTICLE, { title: 'open', fieldTags: [shown] })
    await create(ARTICLE, { title: 'closed', fieldTags: [withheld] })
    await update(withheld, { status: false })
    const filter = or(eq('fieldTags.id', shown.id), eq('title', 'closed'))
    checkTitles(await visitor.all(ARTICLE, { filter }), ['closed', 'open'])
  },
  async 'an "or" through a field of a reference is refused where Drupal dropped a row'(site) {
    await createTagged(site)
    const filter = or(eq('fieldTags.name', 'blue'), isNull('fieldLead'))
    strictEqual((await site.visitor.all(ARTICLE, { filter })).error?.code, 'unsupported-filter')
  },
  async 'the virtual parent finds the root terms'({ client, create }) {
    const root = await create(TERM, { name: 'tree root' })
    await create(TERM, { name: 'tree leaf', parent: [root] })
    const name = ['tree root', 'tree leaf']
    for (const filter of [
      { name, parent: 'virtual' },
      and(oneOf('name', name), eq('parent.id', 'virtual')),
    ]) {
      deepStrictEqual(
        dataOf(await client.all(TERM, { filter })).map(({ id }) => id),
        [root.id],
      )
    }
  },
  async 'internal names survive either spelling'({ client, create, read }) {
    await create(ARTICLE, { title: 'first' })
    const { drupalInternalNid } = await read(await create(ARTICLE, { title: 'second' }))
    const fields = { [ARTICLE]: ['title', 'drupalInternalNid'] }
    for (const each of [client, client.extend({ keyCase: 'snake' })]) {
      const [newest] = dataOf(await each.get(ARTICLE, { sort: '-drupalInternalNid', fields }))
      deepStrictEqual([newest.title, newest.drupalInternalNid], ['second', drupalInternalNid])
      checkTitles(await each.get(ARTICLE, { filter: { drupalInternalNid } }), ['second'])
      checkTitles(await each.get(ARTICLE, { filter: lt('drupalInternalNid', drupalInternalNid) }), ['first'])
    }
  },
  async 'numbered pages become offsets'(site) {
    await createTagged(site)
    checkTitles(await site.client.get(ARTICLE, { sort: 'title', page: { number: 2, size: 2 } }), [
      'led',
      'red',
    ])
  },
}
