// Sends 2,000 writes at once, all to the same few articles, and checks what the database then holds.
import assert from 'node:assert/strict'
import { ARTICLES } from './two-processes.js'

const ROUNDS = 250

const to = (type, id) => ({ type, id: `${id}` })
const article = (n) => to('articles', n % ARTICLES)
const roaming = (n) => to('comments', `roaming${n % 30}`)
const retitle = (n, title) => ({ op: 'update', data: { ...article(n), attributes: { title } } })

function comment(id, relationships) {
  return { data: { ...to('comments', id), attributes: { body: 'New' }, relationships } }
}

async function raiseVersion(call, n) {
  const path = `/articles/${article(n).id}`
  const version = (await call('GET', `${path}?fields[articles]=version`)).data.attributes.version + 1
  return call('PATCH', path, { data: { ...article(n), attributes: { version } } })
}

/** Each kind of write, with the statuses that it may get. `n` is the round. */
const WRITES = {
  create: [
    [201],
    (call, n) => call('POST', '/comments', comment(`new${n}`, { article: { data: article(n % 10) } })),
  ],
  tag: [
    [204],
    (call, n) =>
      n % 2
        ? call('POST', `/articles/${article(n).id}/relationships/tags`, { data: [to('tags', `kept${n}`)] })
        : call('POST', `/tags/kept${n}/relationships/articles`, { data: [article(n + 7), article(n)] }),
  ],
  // Articles 10 to 19 take comments from each other.
  replace: [
    [204],
    (call, n) =>
      call('PATCH', `/articles/${10 + (n % 10)}/relationships/comments`, {
        data: [n, n * 7, n * 13].map(roaming),
      }),
  ],
  move: [
    [204],
    (call, n) =>
      call('PATCH', `/comments/${roaming(n).id}/relationships/article`, {
        data: article(10 + ((n * 3) % 10)),
      }),
  ],
  // Articles n and n + 10 get one title, in either order.
  retitle: [
    [200],
    (call, n) =>
      call('POST', '/operations', {
        'atomic:operations': [n, n + 10].map((each) => retitle(each, `Title ${n}`)),
      }),
  ],
  mention: [
    [201, 404],
    (call, n) =>
      call('POST', '/comments', comment(`mention${n}`, { mentions: { data: to('tags', `doomed${n}`) } })),
  ],
  delete: [[204], (call, n) => call('DELETE', `/tags/doomed${n}`)],
  version: [[200, 403], raiseVersion],
}

const COUNTS = `select
  (select count(*)::int from comments where id like 'new%' and article_id = (substr(id, 4)::int % 10)::text) as created,
  (select count(*)::int from comments where id like 'mention%') as mentions,
  (select count(*)::int from articles_tags) as tagged,
  (select count(*)::int from tags) as tags,
  (select count(*)::int from articles a join articles b on b.id::int = a.id::int + 10 and a.title = b.title) as twins,
  (select count(*)::int from comments where mentions_id not in (select id from tags)) as dangling,
  (select deadlocks::int from pg_stat_database where datname = current_database()) as deadlocks`

/** Gives the seconds that it took, and how many versions were raised and how many the database shows. */
export async function sendMixedWrites(servers, query) {
  const kinds = Object.entries(WRITES)
  const done = Object.fromEntries(kinds.map(([kind]) => [kind, 0]))
  const start = performance.now()
  const sent = Array.from({ length: ROUNDS }).flatMap((_, round) =>
    kinds.map(async ([kind, [statuses, write]], index) => {
      const { status, errors } = await write(servers[((round >> 1) + index) % 2].call, round)
      assert.ok(statuses.includes(status), `${kind} ${round} got ${status}: ${errors?.[0].detail}`)
      if (status < 300) done[kind]++
    }),
  )
  await Promise.all(sent)
  const seconds = (performance.now() - start) / 1000
  const expected = { created: ROUNDS, mentions: done.mention, tagged: ROUNDS * 1.5, tags: ROUNDS, twins: 10 }
  assert.deepEqual(await query(COUNTS), [{ ...expected, dangling: 0, deadlocks: 0 }])
  const [{ versions }] = await query('select sum(version)::int as versions from articles')
  return { writes: sent.length, seconds, raised: done.version, versions }
}
