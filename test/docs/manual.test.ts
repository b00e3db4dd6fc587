import { existsSync, readFileSync } from 'node:fs'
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

/** The address of each heading of a page, as GitHub makes it. */
function anchorsOf(url) {
  const headings = [...readFileSync(url, 'utf8').matchAll(/^#+ (.+)$/gm)].map((match) =>
    match[1].toLowerCase(),
  )
  return headings.map((heading) => heading.replace(/[^\w -]/g, '').replaceAll(' ', '-'))
}

test('links to headings find them', () => {
  const links = manual.flatMap(({ text, url }) =>
    [...text.matchAll(/\]\((?!https?:)([^)]*#[^)]+)/g)].map((match) => new URL(match[1], url)),
  )
  expect(links.filter((link) => !anchorsOf(link).includes(link.hash.slice(1))).map(String)).toEqual([])
})

test('the index leads to every page', () => {
  const index = manual.find(({ path }) => path === 'docs/README.md')
  const names = manual
    .filter(({ path }) => !path.endsWith('README.md'))
    .map(({ path }) => path.slice('docs/'.length))
  expect(names.filter((name) => !index.text.includes(`(${name})`))).toEqual([])
})

test('no guide is longer than 120 lines', () => {
  const guides = manual.filter(({ path }) => path.startsWith('docs/guides/'))
  expect(
    guides.filter(({ text }) => text.trimEnd().split('\n').length > 120).map(({ path }) => path),
  ).toEqual([])
})

test('the files that the architecture names exist', () => {
  const { text, url } = manual.find(({ path }) => path === 'docs/architecture.md')
  const named = [...text.matchAll(/`((?:src|test)\/[^`]+)`/g)].map((match) => match[1])
  expect(named).toContain('src/client/perform.ts')
  expect(named.filter((name) => !existsSync(new URL(`../${name}`, url)))).toEqual([])
})
