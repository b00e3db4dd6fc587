import { readdirSync, readFileSync } from 'node:fs'

const root = new URL('../../', import.meta.url)
const names = readdirSync(new URL('docs', root), { recursive: true })

/** Each page of the manual, with its TypeScript blocks. */
export const pages = ['README.md', ...names.map((name) => `docs/${name}`)]
  .filter((path) => path.endsWith('.md'))
  .map((path) => {
    const url = new URL(path, root)
    const text = readFileSync(url, 'utf8')
    return { path, url, text, blocks: [...text.matchAll(/^```tsx?\n(.*?)^```$/gms)].map((match) => match[1]) }
  })
