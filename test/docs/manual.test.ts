import { existsSync } from 'node:fs'
import { expect, test } from 'vitest'
import { manual } from '../support/manual.js'
import { compile } from '../support/typescript.js'
import { filesOf, needsFrameworks } from './page-files.js'

test('every code block of the manual compiles', async () => {
  // The other pages are left to framework-pages.slow.ts.
  const files = manual.filter((page) => !needsFrameworks(page)).flatMap(filesOf)
  expect(await compile(Object.fromEntries(files))).toBe('')
})

test.each(manual)('$path has code only in languages that are checked or are not programs', ({ text }) => {
  const languages = [...text.matchAll(/^```(\w+)/gm)].map((match) => match[1])
  expect(languages.filter((language) => !['ts', 'tsx', 'sh', 'text', 'json'].includes(language))).toEqual([])
})

test.each(manual)('the links of $path lead to files', ({ text, url }) => {
  const targets = [...text.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map((match) => match[1])
  expect(targets.filter((target) => !existsSync(new URL(target, url)))).toEqual([])
})
