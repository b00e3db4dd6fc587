import { existsSync } from 'node:fs'
import { expect, test } from 'vitest'
import { pages } from '../support/manual.js'
import { compile } from '../support/typescript.js'

test('every code block of the manual compiles', async () => {
  // A page's blocks are one module, read top to bottom. `./schema.js` is the first block of the schema page.
  const files = Object.fromEntries(
    pages.map(({ path, blocks }) => [`${path.replaceAll('/', '-')}.ts`, `${blocks.join('\n')}\nexport {}\n`]),
  )
  files['schema.ts'] = pages.find(({ path }) => path === 'docs/schema.md').blocks[0]
  expect(await compile(files)).toBe('')
})

test.each(pages)('$path has code only in languages that are checked or are not programs', ({ text }) => {
  const languages = [...text.matchAll(/^```(\w+)/gm)].map((match) => match[1])
  expect(languages.filter((language) => !['ts', 'sh', 'text', 'json'].includes(language))).toEqual([])
})

test.each(pages)('the links of $path lead to files', ({ text, url }) => {
  const targets = [...text.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map((match) => match[1])
  expect(targets.filter((target) => !existsSync(new URL(target, url)))).toEqual([])
})
