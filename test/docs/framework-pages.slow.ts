// Compiles the pages that use React, Next.js and their like, against those frameworks' own types.
import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { beforeAll, expect, test } from 'vitest'
import { manual } from '../support/manual.js'
import { compile } from '../support/typescript.js'
import { filesOf, needsFrameworks } from './page-files.js'

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url))
const frameworks = pathOf('frameworks')

beforeAll(() => {
  execFileSync(process.execPath, [pathOf('../../scripts/install.js'), frameworks])
})

// It fails to compile if the frameworks' types have been lost.
const control = `import Link from 'next/link'
// @ts-expect-error A number is no address.
export const link = <Link href={5} />`

test('every code block that uses a framework compiles', async () => {
  const files = Object.fromEntries(manual.filter(needsFrameworks).flatMap(filesOf))
  const options = { jsx: 'react-jsx', module: 'preserve', moduleResolution: 'bundler' }
  expect(await compile({ ...files, 'control.tsx': control }, { options, project: frameworks })).toBe('')
})
