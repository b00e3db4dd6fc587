import { spawnSync } from 'node:child_process'
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { printTable } from './measure.js'

const BUDGET = 300_000
const TYPES = 200
const root = fileURLToPath(new URL('..', import.meta.url))
const folder = `${root}.scratch/type-cost`
const range = (length) => Array.from({ length }, (_, index) => index)
const VALIDATORS = [
  'z.string()',
  'z.number()',
  'z.boolean()',
  'z.string().optional()',
  'z.number().nullable()',
]
const targetOf = (type, index) => (type + [1, TYPES - 1, 7, 31, 64, 113][index]) % TYPES

function definitionOf(type) {
  const attributes = range(10).map((index) => `a${type}x${index}: ${VALIDATORS[index % 5]}`)
  const options = [", { inverse: 'r1' }", ", { inverse: 'r0' }", ', { nullable: true }', '', '', '']
  const relationships = range(6).map(
    (index) => `r${index}: ${index % 2 ? 'toMany' : 'toOne'}('t${targetOf(type, index)}'${options[index]})`,
  )
  return `  t${type}: { attributes: { ${attributes.join(', ')} }, relationships: { ${relationships.join(', ')} } },`
}

/** Reads an attribute at the end of the path, so that the compiler has to work out each level. */
function callOf(call, isWrong) {
  const type = call * 2
  const end = targetOf(targetOf(targetOf(type, 0), 3), 4)
  if (isWrong)
    return `// @ts-expect-error a typo\nawait client.resource('t${type}').get('1', { include: ['r0.r3.rr4'] })`
  return `const c${call} = await client.resource('t${type}').get('1', { include: ['r0.r3.r4'] })
if (c${call}.ok) c${call}.data.r0.r3[0]?.r4.a${end}x0 satisfies string | undefined`
}

function instantiations(compiler, isWrong) {
  writeFileSync(
    `${folder}/main.ts`,
    `import { createClient, defineSchema, toMany, toOne } from 'jsonapi-kit'
import * as z from 'zod'
const schema = defineSchema({\n${range(TYPES).map(definitionOf).join('\n')}\n})
const client = createClient({ schema })
${range(100)
  .map((call) => callOf(call, isWrong))
  .join('\n')}\n`,
  )
  // TypeScript 7 would otherwise count the shared work once for each of its checkers.
  const stdout = tsc(compiler, [
    '-p',
    folder,
    '--extendedDiagnostics',
    ...(compiler === 'typescript' ? ['--singleThreaded'] : []),
  ])
  return Number(/Instantiations:\s+(\d+)/.exec(stdout)[1])
}

function tsc(compiler, args) {
  const { stdout, status } = spawnSync(
    process.execPath,
    [`${root}node_modules/${compiler}/bin/tsc`, ...args],
    { encoding: 'utf8' },
  )
  if (status !== 0) throw new Error(stdout)
  return stdout
}

mkdirSync(folder, { recursive: true })
tsc('typescript', [
  '-p',
  `${root}tsconfig.build.json`,
  '--emitDeclarationOnly',
  '--outDir',
  `${folder}/types`,
])
const compilerOptions = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  target: 'es2022',
  module: 'nodenext',
  types: [],
  paths: { 'jsonapi-kit': ['./types/src/index.d.ts'] },
}
writeFileSync(`${folder}/tsconfig.json`, JSON.stringify({ compilerOptions, files: ['main.ts'] }))
const rows = Object.entries({ 7: 'typescript', 5.9: 'typescript-5' }).map(([version, compiler]) => [
  version,
  instantiations(compiler, false),
  instantiations(compiler, true),
])
rmSync(folder, { recursive: true })
printTable(
  `Type instantiations for ${TYPES} types and 100 calls; the budget is ${BUDGET}`,
  ['TypeScript', 'right calls', 'calls with a typo'],
  rows,
)
if (rows.some(([, ...counts]) => counts.some((count) => count >= BUDGET))) process.exitCode = 1
