// A filtered cursor page with two includes, from the middle of a small table and of a large one.
import assert from 'node:assert/strict'
import { decode } from 'jsonapi-kit'
import { createServer } from 'jsonapi-kit/server'
import { createSqlSources, createTables } from 'jsonapi-kit/sql'
import { startPostgres } from '../../test/support/postgres-server.js'
import { compare, printTable } from '../measure.js'
import { connect, schema } from './blog.js'

const SIZES = [10_000, 1_000_000]
const PAGE = 25
const QUERY = `filter[status]=published&sort=-publishedAt&include=author,comments&page[size]=${PAGE}`

/** As many comments as articles, a hundredth as many people, and the one index that this page needs. */
function toSeed(size) {
  return `
    set session_replication_role = replica;
    insert into people (id, name) select n, 'Person ' || n from generate_series(1, ${size / 100}) n;
    insert into articles (id, title, status, published_at, version, author_id)
      select n, 'Article ' || n, case when n % 4 = 0 then 'draft' else 'published' end,
        timestamptz '2020-01-01Z' + n * interval '1 minute', 0, (n % ${size / 100}) + 1
      from generate_series(1, ${size}) n;
    insert into comments (id, body, article_id) select n, 'Comment ' || n, n from generate_series(1, ${size}) n;
    create index on articles (status, published_at, id_order);
    reset session_replication_role`
}

/** The same rows and linkage, as plain JSON. */
async function byHand(pool, last) {
  const { rows: articles } = await pool.query(
    `select id, title, status, published_at, version, author_id,
        array(select tags_id from articles_tags where articles_id = articles.id) as tags
      from articles where status = $1 and (published_at, id_order) < ($2, $3)
      order by published_at desc, id_order desc limit $4`,
    ['published', last.published_at, last.id_order, PAGE],
  )
  const people = await pool.query(
    `select id, name, array(select id from articles where author_id = people.id limit 101) as articles
      from people where id = any($1)`,
    [articles.map((article) => article.author_id)],
  )
  const comments = await pool.query(
    'select id, body, article_id, mentions_type, mentions_id from comments where article_id = any($1)',
    [articles.map(({ id }) => id)],
  )
  return JSON.stringify({ articles, people: people.rows, comments: comments.rows })
}

async function prepare(url, size) {
  let statements = 0
  const { db, pool } = connect(url, () => statements++)
  await createTables({ db, schema })
  await pool.query(toSeed(size))
  await pool.query('vacuum analyze')
  const server = createServer({ schema, ...createSqlSources({ db, schema }) })
  const get = async (path) => (await server.fetch(path)).text()
  const { data, links } = JSON.parse(await get(`/articles?${QUERY}&page[after]=&filter[id][lt]=${size / 2}`))
  const path = `/articles?${QUERY}&page[after]=${new URL(links.next).searchParams.get('page[after]')}`
  const [last] = (await pool.query('select * from articles where id = $1', [data.at(-1).id])).rows

  statements = 0
  const page = decode(await get(path)).data
  const expected = JSON.parse(await byHand(pool, last)).articles
  assert.deepEqual(
    page.map(({ id, author, comments }) => [id, author.name, comments[0].body]),
    expected.map(({ id, author_id }) => [id, `Person ${author_id}`, `Comment ${id}`]),
  )
  assert.equal(page.length, PAGE)
  return { db, statements, ours: () => get(path), byHand: () => byHand(pool, last) }
}

const postgres = await startPostgres()
const admin = connect(postgres.url).pool
const prepared = []
for (const size of SIZES) {
  await admin.query(`create database rows_${size}`)
  prepared.push(await prepare(postgres.url.replace(/postgres$/, `rows_${size}`), size))
}
const tasks = prepared.flatMap((each, index) => [
  [`ours ${index}`, each.ours],
  [`by hand ${index}`, each.byHand],
])
const timed = await compare(Object.fromEntries(tasks), 41)
printTable(
  `PostgreSQL: a filtered cursor page of ${PAGE} with two includes`,
  ['articles', 'statements', 'ms', 'beside 10,000', 'ms by hand', 'beside by hand'],
  SIZES.map((size, index) => {
    const [ours, hand] = [timed[`ours ${index}`], timed[`by hand ${index}`]]
    const figures = [ours.ms, ours.ratio, hand.ms, ours.ms / hand.ms]
    return [size, prepared[index].statements, ...figures.map((figure) => figure.toFixed(2))]
  }),
)
await Promise.all([admin.end(), ...prepared.map(({ db }) => db.destroy())])
await postgres.stop()
