// Follows each Start page as a reader would, in an empty folder, with the packed package.
import { mkdirSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { expect, inject, test } from 'vitest'
import { manual } from '../support/manual.js'
import { typeErrors } from './support/compile.js'
import { run } from './support/run.js'

const consumers = inject('consumers')

/** Each code block with its language, and the name of the file that it is, if any. */
function stepsOf(text) {
  return [...text.matchAll(/(?:`([\w.]+)`:\n\n)?^```(\w+)\n(.*?)^```$/gms)].map(
    ([, named, language, code]) => ({
      language,
      code,
      file: /^\/\/ (\S+)\n/.exec(code)?.[1] ?? named,
    }),
  )
}

const startPages = manual.filter(({ path }) => path.startsWith('docs/start/'))

test.each(startPages)('$path ends in tests that pass, and code that compiles', async ({ path, text }) => {
  const folder = join(consumers.folder, basename(path, '.md'))
  mkdirSync(folder)
  const steps = stepsOf(text)
  let output = ''
  for (const { language, code, file } of steps) {
    const commands = code.replace('npm install jsonapi-kit', `npm install ${consumers.tarball}`)
    if (language === 'sh') output = await run('sh', ['-ec', commands], folder)
    else writeFileSync(join(folder, file), code)
  }
  expect(output).toMatch(/Tests +\d+ passed \(/)

  const sources = steps.filter(({ language }) => language === 'ts').map(({ file }) => file)
  const options = { module: 'nodenext', skipLibCheck: true, declaration: false }
  expect(await typeErrors(folder, join(folder, 'node_modules/typescript'), sources, options)).toBe('')
})
