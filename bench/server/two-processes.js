// Two server processes on one freshly seeded database, and a way to call each.
import { fork } from 'node:child_process'
import { once } from 'node:events'
import http from 'node:http'
import { ATOMIC_EXTENSION, MEDIA_TYPE } from 'jsonapi-kit'
import { createTables } from 'jsonapi-kit/sql'
import { connect, schema } from './blog.js'

export const ARTICLES = 20
export const SOCKETS = 100

const SEED = `
  truncate people, articles, comments, tags, articles_tags;
  insert into people (id, name) select n, 'Person' from generate_series(0, 4) n;
  insert into articles (id, title, status, version, author_id)
    select n, 'Article', 'draft', 0, n % 5 from generate_series(0, ${ARTICLES - 1}) n;
  insert into comments (id, body) select 'roaming' || n, 'Comment' from generate_series(0, 29) n;
  insert into tags (id) select kind || n from generate_series(0, 249) n, unnest('{kept,doomed}'::text[]) kind`

async function startProcess(program, args) {
  const child = fork(program, args, { execArgv: [] })
  const [port] = await once(child, 'message')
  const agent = new http.Agent({ keepAlive: true, maxSockets: SOCKETS })

  async function call(method, path, document) {
    const body = JSON.stringify(document) ?? ''
    const type = path === '/operations' ? `${MEDIA_TYPE};ext="${ATOMIC_EXTENSION}"` : MEDIA_TYPE
    const headers = { 'content-type': type, 'content-length': Buffer.byteLength(body) }
    const request = http.request({ host: '127.0.0.1', port, method, path, headers, agent }).end(body)
    const [response] = await once(request, 'response')
    const text = Buffer.concat(await response.toArray()).toString()
    return { status: response.statusCode, ...(text && JSON.parse(text)) }
  }

  return { child, call }
}

/** `program` is sql-process.js, or a bundle of it. */
export async function withTwoProcesses({ url, program, args = [] }, work) {
  const { db, pool } = connect(url)
  await createTables({ db, schema })
  await pool.query(SEED)
  const servers = await Promise.all([0, 1].map(() => startProcess(program, [url, ...args])))
  try {
    return await work(servers, async (text) => (await pool.query(text)).rows)
  } finally {
    for (const { child } of servers) child.kill()
    await db.destroy()
  }
}
