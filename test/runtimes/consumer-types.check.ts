import { describe, expect, inject, test } from 'vitest'
import { compilers } from '../support/typescript.js'
import { typeErrors } from './support/compile.js'

const projects = [
  ['no peer and no types of Node.js', 'bare', 'without-peers.ts', { types: [] }],
  ['its peers and a bundler', 'peers', 'with-peers.ts', { module: 'esnext', moduleResolution: 'bundler' }],
  ['ky 2 and msw 3', 'next', 'with-peers.ts', { exactOptionalPropertyTypes: true }],
]

describe.each(Object.entries(compilers))('on TypeScript %s', (_version, compiler) => {
  test.each(projects)('a project with %s compiles', async (_title, consumer, file, options) => {
    const settings = { module: 'nodenext', types: ['node'], ...options }
    expect(await typeErrors(inject('consumers')[consumer], compiler, [file], settings)).toBe('')
  })
})
