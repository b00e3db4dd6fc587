import { existsSync, readdirSync, readFileSync } from 'node:fs'

const root = new URL('../../', import.meta.url)

function readPage(path) {
  const url = new URL(path, root)
  const text = readFileSync(url, 'utf8')
  return { path, url, text, blocks: [...text.matchAll(/^```tsx?\n(.*?)^```$/gms)].map((match) => match[1]) }
}

function pagesIn(folder) {
  const names = existsSync(new URL(folder, root)) ? readdirSync(new URL(folder, root)) : []
  return names.filter((name) => name.endsWith('.md')).map((name) => readPage(`${folder}/${name}`))
}

/** The README and the pages at the top of docs, each with its TypeScript blocks. */
export const pages = [readPage('README.md'), ...pagesIn('docs')]

/** Those, and the pages of the manual's three parts. */
export const manual = [...pages, ...['docs/start', 'docs/guides', 'docs/reference'].flatMap(pagesIn)]
