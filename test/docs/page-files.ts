// Turns the code blocks of the manual into files for the compiler.
import { readFileSync } from 'node:fs'
import { printModule } from '../../src/openapi/read/module/print-module.js'
import { readApi } from '../../src/openapi/read/read-api.js'
import { manual } from '../support/manual.js'

const { dependencies } = JSON.parse(readFileSync(new URL('frameworks/package.json', import.meta.url), 'utf8'))
const [schema] = manual.find(({ path }) => path === 'docs/schema.md').blocks

function packagesOf({ blocks }) {
  return [...blocks.join('\n').matchAll(/from '((?:@[^/']+\/)?[^/']+)/g)].map((match) => match[1])
}

function hasJsx({ text }) {
  return /^```tsx$/m.test(text)
}

/** Whether a page needs the packages of ./frameworks, which `npm test` does not install. */
export function needsFrameworks(page) {
  return hasJsx(page) || packagesOf(page).some((name) => name in dependencies)
}

/** What `generate` writes for the OpenAPI description that a page shows, if it shows one. */
function generatedBy({ path, text }) {
  const description = /^```json\n(\{\s*"openapi".*?)^```$/ms.exec(text)?.[1]
  return description && { 'api.ts': printModule(readApi([{ name: path, value: JSON.parse(description) }])) }
}

/**
 * Gives each page a folder. A block whose first line is a comment such as `// app/page.tsx` is that file, and the
 * other blocks are one module, read top to bottom. Unless the page has its own, `schema.ts` is the schema page's.
 */
export function filesOf(page) {
  const main = hasJsx(page) ? 'unnamed.tsx' : 'unnamed.ts'
  const files = { ...generatedBy(page) }
  for (const block of page.blocks) {
    const name = block.match(/^\/\/ (\S+\.tsx?)\n/)?.[1] ?? main
    files[name] = (files[name] ?? '') + block
  }
  files['schema.ts'] ??= schema
  return Object.entries(files).map(([name, text]) => [`${page.path}/${name}`, `${text}\nexport {}\n`])
}
