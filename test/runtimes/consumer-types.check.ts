import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, inject, test } from 'vitest'
import { compilers } from '../support/typescript.js'
import { checkout, run } from './support/run.js'

const strict = {
  target: 'es2022',
  module: 'nodenext',
  types: ['node'],
  strict: true,
  skipLibCheck: false,
  skipDefaultLibCheck: true,
  declaration: true,
  noEmit: true,
}

const projects = [
  ['no peer and no types of Node.js', 'bare', 'without-peers.ts', { types: [] }],
  ['its peers and a bundler', 'peers', 'with-peers.ts', { module: 'esnext', moduleResolution: 'bundler' }],
  ['ky 2 and msw 3', 'next', 'with-peers.ts', { exactOptionalPropertyTypes: true }],
]

describe.each(Object.entries(compilers))('on TypeScript %s', (_version, compiler) => {
  test.each(projects)('a project with %s compiles', async (_title, consumer, file, options) => {
    const folder = inject('consumers')[consumer]
    const config = { compilerOptions: { ...strict, ...options }, files: [file] }
    // Not tsconfig.json, which the bundler of the other checks would read.
    writeFileSync(join(folder, 'types.json'), JSON.stringify(config))
    const args = [
      join(checkout, 'node_modules', compiler, 'bin/tsc'),
      '-p',
      'types.json',
      '--pretty',
      'false',
    ]
    expect(await run(process.execPath, args, folder)).toBe('')
  })
})
