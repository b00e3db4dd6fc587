// Kills a server in the middle of a transaction, and checks that nothing of it is left.
import assert from 'node:assert/strict'
import { once } from 'node:events'

const TABLES = ['articles', 'comments', 'tags', 'articles_tags']
const WRITING = `select from pg_locks where mode = 'RowExclusiveLock' and relation = 'articles_tags'::regclass`

function operationsEndingIn(title) {
  const article = { type: 'articles', id: '1' }
  const operations = [
    { op: 'add', data: { type: 'tags', id: 'new', relationships: { articles: { data: [article] } } } },
    { op: 'remove', ref: { type: 'comments', id: 'roaming1' } },
    { op: 'update', data: { ...article, attributes: { title } } },
  ]
  return { 'atomic:operations': operations }
}

export async function killInTransaction([victim, survivor], query) {
  const dump = () => Promise.all(TABLES.map((table) => query(`select * from ${table} order by 1, 2`)))
  const before = await dump()
  const answer = victim.call('POST', '/operations', operationsEndingIn('Hang'))
  await once(victim.child, 'message')
  assert.equal((await query(WRITING)).length, 1)
  victim.child.kill('SIGKILL')
  await assert.rejects(answer)
  assert.deepEqual(await dump(), before)
  assert.equal((await survivor.call('POST', '/operations', operationsEndingIn('Done'))).status, 200)
}
