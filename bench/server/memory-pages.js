import assert from 'node:assert/strict'
import { fork } from 'node:child_process'
import { once } from 'node:events'
import { Agent, get } from 'node:http'
import { decode } from 'jsonapi-kit'
import { compare, printTable } from '../measure.js'

const SIZES = [1000, 10_000, 100_000]
const AT_ONCE = 8
const agent = new Agent({ keepAlive: true })
const path = '/articles?include=author,comments&page[offset]=100&page[limit]=25'

async function request(port) {
  const [response] = await once(
    get({ host: '127.0.0.1', port, path, agent, headers: { accept: 'application/vnd.api+json' } }),
    'response',
  )
  assert.equal(response.statusCode, 200)
  return response.toArray()
}

const tasks = {}
const children = []
for (const name of ['jsonapi-kit', 'fortune']) {
  for (const size of SIZES) {
    const child = fork(new URL('seeded-server.js', import.meta.url), [name, size])
    children.push(child)
    const [port] = await once(child, 'message')
    const { data } = decode(Buffer.concat(await request(port)))
    assert.deepEqual(
      [data.length, data[0].title, data[0].author.name, data[24].comments[1].body],
      [25, 'Article 100', 'Person 33', 'Comment 249'],
    )
    const run = () => Promise.all(Array.from({ length: AT_ONCE }, () => request(port)))
    for (const end = performance.now() + 2000; performance.now() < end; ) await run()
    tasks[`${name} ${size}`] = run
  }
}

const timed = await compare(tasks, 31)
const rate = (name, size) => (1000 * AT_ONCE) / timed[`${name} ${size}`].ms
printTable(
  'Requests a second for a page of 25 with two includes',
  ['records', 'jsonapi-kit', 'fortune', 'ratio', 'our cost beside 1,000 records'],
  SIZES.map((size) => [
    size,
    Math.round(rate('jsonapi-kit', size)),
    Math.round(rate('fortune', size)),
    (rate('jsonapi-kit', size) / rate('fortune', size)).toFixed(1),
    timed[`jsonapi-kit ${size}`].ratio.toFixed(2),
  ]),
)
for (const child of children) child.disconnect()
agent.destroy()
