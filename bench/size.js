import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { printTable } from './measure.js'

const kit = (names) => `export { ${names} } from 'jsonapi-kit'`

// `aim` is what a bundle should weigh. `ceiling` is a little above what it does, and fails the run, so that it cannot grow unseen.
const BUNDLES = [
  { name: 'decode', source: kit('decode'), aim: 4500, ceiling: 5500 },
  { name: 'createClient', source: kit('createClient'), aim: 13_000, ceiling: 22_500 },
  { name: 'with a schema', source: kit('createClient, defineSchema, attr, toOne, toMany') },
  {
    name: 'with the cache',
    source: `${kit('createClient')}; export { createCache } from 'jsonapi-kit/cache'`,
  },
  {
    name: 'with the Drupal preset',
    source: `${kit('createClient')}; export { drupal } from 'jsonapi-kit/presets'`,
  },
  { name: 'kitsu with axios', source: "export { default } from 'kitsu'" },
]

async function sizeOf(contents) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
  })
  return gzipSync(outputFiles[0].contents, { level: 9 }).length
}

const against = (size, limit) => (size > limit ? `${limit}, exceeded` : (limit ?? ''))

const rows = []
for (const { name, source, aim, ceiling } of BUNDLES) {
  const size = await sizeOf(source)
  if (size > ceiling) process.exitCode = 1
  rows.push([name, size, against(size, aim), against(size, ceiling)])
}
printTable('Bytes, minified and gzipped', ['import', 'size', 'aim', 'ceiling'], rows)
