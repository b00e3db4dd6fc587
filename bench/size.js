import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { printTable } from './measure.js'

const BUNDLES = [
  { imports: 'decode', budget: 4500 },
  { imports: 'createClient', budget: 13_000 },
  { imports: 'createClient, defineSchema, attr, toOne, toMany' },
  { imports: 'default', from: 'kitsu' },
]

async function sizeOf({ imports, from = 'jsonapi-kit' }) {
  const stdin = {
    contents: `export { ${imports} } from '${from}'`,
    resolveDir: fileURLToPath(new URL('.', import.meta.url)),
  }
  const { outputFiles } = await build({
    stdin,
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
  })
  return gzipSync(outputFiles[0].contents, { level: 9 }).length
}

const rows = []
for (const bundle of BUNDLES) {
  const size = await sizeOf(bundle)
  const isOver = size > bundle.budget
  if (isOver) process.exitCode = 1
  rows.push([
    bundle.from ? `${bundle.from} with axios` : bundle.imports,
    size,
    `${bundle.budget ?? ''}${isOver ? ', exceeded' : ''}`,
  ])
}
printTable('Bytes, minified and gzipped', ['import', 'size', 'budget'], rows)
