// What a table of routes costs the compiler and a bundle, beside the schema alone.
// Usage: npm run bench:routes [-- DESCRIPTION]. Without one, it makes up 150 types with five operations each.
import { execFileSync } from 'node:child_process'
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { printTable } from './measure.js'

const BUDGET = 1.5
const CALLS = 20
const RUNS = 3
const root = fileURLToPath(new URL('..', import.meta.url))
const folder = `${root}.scratch/route-cost`
const range = (length) => Array.from({ length }, (_, index) => index)
const node = (args) =>
  execFileSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 2 ** 28, stdio: 'pipe' })

const text = { type: 'string' }
const object = (properties) => ({ type: 'object', properties })
const identifier = (index) => ({ type: { enum: [`t${index % 150}`] }, id: text })
const document = (data) => ({ content: { 'application/vnd.api+json': { schema: object({ data }) } } })

function pathsOf(index) {
  const names = range(10).map((field) => `a${index}x${field}`)
  const attributes = object(Object.fromEntries(names.map((name) => [name, text])))
  const related = range(4).map((step) => [`r${step}`, object({ data: object(identifier(index + step + 1)) })])
  const one = object({ ...identifier(index), attributes, relationships: object(Object.fromEntries(related)) })
  const query = (name, schema) => ({ name, in: 'query', schema })
  const include = query('include', { enum: ['r0', 'r1', 'r0.r1'] })
  const filters = names.slice(0, 4).map((name) => query(`filter[${name}]`, text))
  const parameters = [include, query('sort', { enum: names }), query('page[cursor]', text), ...filters]
  const write = { requestBody: document(one), responses: { 200: document(one) } }
  return {
    [`/t${index}`]: {
      get: { parameters, responses: { 200: document({ type: 'array', items: one }) } },
      post: write,
    },
    [`/t${index}/{id}`]: {
      get: { parameters: [include], responses: write.responses },
      patch: write,
      delete: { responses: { 204: {} } },
    },
  }
}

function writeMadeUpDescription() {
  const paths = Object.assign({}, ...range(150).map(pathsOf))
  writeFileSync(`${folder}/openapi.json`, JSON.stringify({ openapi: '3.1.0', paths }))
  return `${folder}/openapi.json`
}

/** Two programs that read the same resources, one through `resource()` and one through the routes. */
function writePrograms(description) {
  const source = node([`${root}dist/src/cli/main.js`, 'generate', description])
  const schemaEnd = source.indexOf('\n\n', source.indexOf('export const schema'))
  const entries = source.matchAll(/'GET ([^'{]*\{(\w+)\}\/?)': \{\n.*\n +resource: '([^.']+)\.get'/g)
  const reads = [...entries].slice(0, CALLS)
  const program = (module, options, calls) =>
    `import { createClient } from 'jsonapi-kit'\nimport { ${options} } from './${module}.js'
const client = createClient({ ${options} })
${calls.map((call, index) => `const c${index} = await client.${call}\nif (c${index}.ok) c${index}.data.id satisfies string`).join('\n')}\n`
  const byType = reads.map(([, , , type]) => `resource('${type}').get('1')`)
  const byPath = reads.map(([, path, name]) => `get('${path}', { path: { ${name}: '1' } })`)
  writeFileSync(`${folder}/schema.ts`, source.slice(0, schemaEnd))
  writeFileSync(`${folder}/api.ts`, source)
  writeFileSync(`${folder}/alone.ts`, program('schema', 'schema', byType))
  writeFileSync(`${folder}/routed.ts`, program('api', 'routes, schema', byPath))
  return readFileSync(`${folder}/api.ts`, 'utf8').match(/^ {2}'[A-Z]+ \//gm).length
}

/** The seconds of processor time that a whole run takes, which other work on the machine disturbs least. */
function secondsToCheck(compiler, program) {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: 'es2022',
    module: 'nodenext',
    types: [],
  }
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify({ compilerOptions, files: [`${program}.ts`] }))
  const command = [process.execPath, `${root}node_modules/${compiler}/bin/tsc`, '-p', folder]
  const times = execFileSync('sh', ['-c', '"$@" >&2 && times', 'sh', ...command], { encoding: 'utf8' })
  const parts = [
    ...times
      .trim()
      .split('\n')
      .at(-1)
      .matchAll(/(\d+)m([\d.]+)s/g),
  ]
  return parts.reduce((sum, [, minutes, seconds]) => sum + minutes * 60 + Number(seconds), 0)
}

function checkingRow(label, compiler) {
  const runs = range(RUNS).map(() => ['alone', 'routed'].map((program) => secondsToCheck(compiler, program)))
  return [label, ...[0, 1].map((index) => Math.min(...runs.map((run) => run[index])))]
}

async function sizeOf(program) {
  const options = { bundle: true, minify: true, format: 'esm', write: false, logLevel: 'error' }
  const { outputFiles } = await build({ ...options, entryPoints: [`${folder}/${program}.ts`] })
  return gzipSync(outputFiles[0].contents, { level: 9 }).length
}

mkdirSync(folder, { recursive: true })
const count = writePrograms(process.argv[2] ?? writeMadeUpDescription())
const rows = [
  checkingRow('TypeScript 7, seconds', 'typescript'),
  checkingRow('TypeScript 5.9, seconds', 'typescript-5'),
  ['bundle with zod, gzipped bytes', await sizeOf('alone'), await sizeOf('routed')],
]
rmSync(folder, { recursive: true })
printTable(
  `${count} routes and ${CALLS} calls; the budget is ${BUDGET} times the schema alone`,
  ['', 'schema alone', 'with routes', 'ratio'],
  rows.map(([label, alone, routed]) => [
    label,
    +alone.toFixed(2),
    +routed.toFixed(2),
    (routed / alone).toFixed(2),
  ]),
)
if (rows.some(([, alone, routed]) => routed / alone > BUDGET)) process.exitCode = 1
