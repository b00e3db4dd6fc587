// Usage: npm run bench [-- SECTION... --chart], with sections among read, trees, write, client, memory and cache.
import assert from 'node:assert/strict'
import { fork } from 'node:child_process'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { cpus } from 'node:os'
import { createClient, decode, encode, unwrap } from 'jsonapi-kit'
import { barChart } from './chart.js'
import { isReadRight, isWrittenRight } from './checks.js'
import { compoundDocument, corpusTexts, schema } from './documents.js'
import { compare, printTable, retained } from './measure.js'
import { readers, writers } from './peers.js'
import { cache } from './stores/run.js'

const SIZES = { '20 KB': 10, '200 KB': 100, '2 MB': 1000, '20 MB': 10_000 }
const SLOWEST_MS = 2000
const OURS = 'jsonapi-kit'
const roundsFor = (articles) => (articles > 1000 ? 11 : 21)
const allReaders = {
  [OURS]: readers[OURS],
  'jsonapi-kit with zod': (text) => decode(text, { schema }).data,
  ...readers,
}

/** Runs a task once and checks it. One that is wrong, throws or is very slow is not timed. */
function qualify(run, isRight) {
  const start = performance.now()
  try {
    const result = run()
    if (performance.now() - start > SLOWEST_MS) return `over ${SLOWEST_MS / 1000} s`
    return isRight(result) ? undefined : 'wrong'
  } catch (error) {
    return error instanceof RangeError ? 'overflows' : 'throws'
  }
}

/** One column of a table: each task's ratio to the baseline, or why it has none. */
async function column(baseline, tasks, isRight, rounds) {
  const refusals = Object.fromEntries(
    Object.entries(tasks).map(([name, run]) => [name, qualify(run, isRight)]),
  )
  for (const name of Object.keys(tasks))
    assert.ok(!name.startsWith(OURS) || !refusals[name], `${name}: ${refusals[name]}`)
  const timed = await compare(
    { baseline, ...Object.fromEntries(Object.entries(tasks).filter(([name]) => !refusals[name])) },
    rounds,
  )
  return Object.fromEntries(Object.keys(tasks).map((name) => [name, refusals[name] ?? timed[name].ratio]))
}

function print(title, columns) {
  const cell = (value = '') => (typeof value === 'number' ? value.toFixed(2) : value)
  const names = Object.keys(Object.values(columns)[0])
  printTable(
    title,
    ['', ...Object.keys(columns)],
    names.map((name) => [name, ...Object.values(columns).map((each) => cell(each[name]))]),
  )
}

const bind = (tasks, toRun) =>
  Object.fromEntries(Object.entries(tasks).map(([name, task]) => [name, toRun(task, name)]))

/** The corpus documents that every reader gets right. json-api-serializer needs each type registered, so it sits out. */
async function corpusColumn() {
  const { 'json-api-serializer': _, ...able } = readers
  const all = corpusTexts()
  const isRight = (text) =>
    Object.values(able).every(
      (read) =>
        !qualify(
          () => read(text),
          (models) => isReadRight(models, JSON.parse(text)),
        ),
    )
  const texts = all.filter(isRight)
  if (texts.length === 0) return { 'no corpus': {} }
  const tasks = bind(able, (read) => () => texts.map(read))
  return {
    [`corpus, ${texts.length} of ${all.length}`]: await column(
      () => texts.map((text) => JSON.parse(text)),
      tasks,
      () => true,
      21,
    ),
  }
}

async function read() {
  // The corpus goes first, so that the code has seen many shapes before any size is timed.
  const corpus = await corpusColumn()
  const columns = {}
  for (const [label, articles] of Object.entries(SIZES)) {
    const document = compoundDocument(articles)
    const text = JSON.stringify(document)
    const tasks = bind(allReaders, (reader) => () => reader(text))
    columns[label] = await column(
      () => JSON.parse(text),
      tasks,
      (models) => isReadRight(models, document),
      roundsFor(articles),
    )
  }
  print('Text to linked models, as a multiple of JSON.parse', { ...columns, ...corpus })
  if (!process.argv.includes('--chart')) return
  const ratios = Object.fromEntries(
    Object.entries(columns['200 KB']).filter(([, ratio]) => typeof ratio === 'number'),
  )
  writeFileSync(
    new URL('../docs/reference/benchmarks.svg', import.meta.url),
    barChart('200 KB of text to linked models, as a multiple of JSON.parse', ratios),
  )
}

async function trees() {
  const ways = { 'with include': { include: ['author', 'comments.author'] }, 'with no include': {} }
  const columns = {}
  for (const [label, articles] of Object.entries(SIZES)) {
    const document = compoundDocument(articles)
    const text = JSON.stringify(document)
    const tasks = bind(ways, (options) => () => decode(text, { ...options, models: 'tree' }).data)
    const isRight = (models) => JSON.stringify(models) && isReadRight(models, document, 1)
    columns[label] = await column(() => decode(text), tasks, isRight, roundsFor(articles))
  }
  print('Text to trees, as a multiple of text to a graph', columns)
}

async function write() {
  for (const text of corpusTexts()) encode(decode(text).data, { included: true })
  const columns = {}
  for (const [label, articles] of Object.entries(SIZES)) {
    const document = compoundDocument(articles)
    const text = JSON.stringify(document)
    const finished = JSON.parse(writers[OURS](readers[OURS](text)))
    const tasks = bind(writers, (writer, name) => {
      let models
      return () => {
        models ??= readers[name](text)
        return writer(models)
      }
    })
    columns[label] = await column(
      () => JSON.stringify(finished),
      tasks,
      (written) => isWrittenRight(written, document),
      roundsFor(articles),
    )
  }
  print('Models to text with included, as a multiple of JSON.stringify of the finished document', columns)
}

async function client() {
  const server = fork(new URL('text-server.js', import.meta.url))
  const baseUrl = `http://127.0.0.1:${(await once(server, 'message'))[0]}`
  const api = createClient({ baseUrl })
  const columns = {}
  for (const [label, articles] of Object.entries(SIZES)) {
    const get = () => api.get(`/${articles}`).then(unwrap)
    assert.ok(isReadRight(await get(), compoundDocument(articles)))
    const timed = await compare(
      { fetch: () => fetch(`${baseUrl}/${articles}`).then((response) => response.json()), get },
      2 * roundsFor(articles),
    )
    columns[label] = { 'client.get': timed.get.ratio }
  }
  server.disconnect()
  print('A whole call on loopback, as a multiple of fetch with .json()', columns)
}

function memory() {
  const columns = {}
  for (const [label, articles] of Object.entries(SIZES).slice(2)) {
    const text = Buffer.from(JSON.stringify(compoundDocument(articles))).toString()
    const baseline = retained(() => JSON.parse(text)) + text.length
    const able = Object.entries(allReaders).filter(
      ([name]) => name.startsWith(OURS) || name === 'jsonapi-datastore',
    )
    // Our body keeps the text as `raw`, so the text counts against us.
    columns[label] = Object.fromEntries(
      able.map(([name, reader]) => [
        name,
        (retained(() => reader(text)) + (name.startsWith(OURS) ? text.length : 0)) / baseline,
      ]),
    )
  }
  print('Retained memory, as a multiple of the parsed JSON plus the text', columns)
}

const sections = { read, trees, write, client, memory, cache }
const chosen = Object.keys(sections).filter((name) => process.argv.includes(name))
console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}`)
for (const name of chosen.length > 0 ? chosen : Object.keys(sections)) await sections[name]()
