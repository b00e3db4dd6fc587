import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import { expect, test } from 'vitest'

const root = fileURLToPath(new URL('../../../', import.meta.url))

/** The source files that leave code in the bundle of a program. */
async function bundledBy(contents) {
  const { metafile } = await build({
    stdin: { contents, resolveDir: root },
    bundle: true,
    format: 'esm',
    write: false,
    metafile: true,
  })
  return Object.keys(Object.values(metafile.outputs)[0].inputs)
}

const isForServers = (file) => /-reader\.ts$|filter\/(read|evaluate)\/|src\/server\/|^mocks\//.test(file)

test('a program that has filters and presets bundles no reader, server or mock', async () => {
  const writer = await bundledBy(
    "export * from './src/filter.ts'; export * from './src/index.ts'; export * from './src/presets.ts'",
  )
  const server = await bundledBy("export { createServer } from './src/server.ts'")
  expect(writer).toContain('src/filter/dialects/django.ts')
  expect(writer.filter(isForServers)).toEqual([])
  expect(server.filter(isForServers)).toContain('src/filter/dialects/django-reader.ts')
})
