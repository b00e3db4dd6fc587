import { readdirSync, readFileSync } from 'node:fs'
import { posix } from 'node:path'
import { expect, test } from 'vitest'

const root = new URL('../../', import.meta.url)
const LAYERS = [
  'spec',
  'codec',
  'query',
  'schema',
  'client',
  'server',
  'cache',
  'presets',
  'openapi',
  'outer',
  'cli',
]

// A query holds a filter, and a filter is written as a query's parameters, so the two are one layer.
const layerOf = (path) => /^src\/(\w+)\//.exec(path)?.[1].replace('filter', 'query') ?? 'outer'

const imports = ['src', 'adapters', 'mocks']
  .flatMap((folder) =>
    readdirSync(new URL(folder, root), { recursive: true }).map((name) => `${folder}/${name}`),
  )
  .filter((file) => file.endsWith('.ts'))
  .flatMap((file) =>
    [
      ...readFileSync(new URL(file, root), 'utf8').matchAll(
        /^(?:import|export|\})( type)?[^'"`\n]* from '([^']+)'$/gm,
      ),
    ].map(([, isType, name]) => ({
      file,
      isType: !!isType,
      name,
      target: name.startsWith('.') ? posix.join(posix.dirname(file), name) : undefined,
    })),
  )

test('imports run one way', () => {
  const backwards = imports.filter(({ file, target }) => {
    if (!target) return false
    const [from, to] = [layerOf(file), layerOf(target)]
    return LAYERS.indexOf(to) > LAYERS.indexOf(from) || (from === 'server' && to === 'client')
  })
  expect([imports.length > 500, backwards]).toEqual([true, []])
})

test('outside the command, src imports no package and nothing from Node', () => {
  expect(
    imports.filter(({ file, target, isType }) => !target && !isType && /^src\/(?!cli\/)/.test(file)),
  ).toEqual([])
})
