// Writes public-api.md from the build in dist. With --check, it fails if the committed one differs.
import { execFileSync, spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor'

const root = fileURLToPath(new URL('../..', import.meta.url))
const reportPath = join(root, 'test/api/public-api.md')
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))

const entries = Object.entries(manifest.exports)
  .filter(([, target]) => target.types)
  .map(([path, target]) => ({
    specifier: manifest.name + path.slice(1),
    namespace: `entry${path.replace(/\W/g, '_')}`,
    file: target.default,
  }))

/** All entries go through API Extractor as one module, so that a type that they share is printed once. */
function declarations(folder) {
  const lines = entries.map(
    ({ namespace, file }) => `import * as ${namespace} from '../../${file}'\nexport { ${namespace} }\n`,
  )
  writeFileSync(join(folder, 'entries.d.ts'), lines.join(''))
  const compilerOptions = { strict: true, target: 'es2023', module: 'nodenext', types: ['node'] }
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: join(root, 'package.json'),
    configObject: {
      projectFolder: root,
      mainEntryPointFilePath: join(folder, 'entries.d.ts'),
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [join(folder, 'entries.d.ts')] } },
      apiReport: {
        enabled: true,
        includeForgottenExports: true,
        reportFileName: 'entries',
        reportFolder: folder,
        reportTempFolder: join(folder, 'temp'),
      },
      messages: { compilerMessageReporting: { default: { logLevel: 'error' } } },
    },
  })
  const messageCallback = (message) => {
    message.handled = message.logLevel !== 'error'
  }
  if (!Extractor.invoke(config, { localBuild: true, messageCallback }).succeeded)
    throw new Error('API Extractor could not read the declarations')
  const [, code] = readFileSync(join(folder, 'entries.api.md'), 'utf8').match(/```ts\n(.*)```/s)
  return code.replace(/^ *\/\/.*\n/gm, '').trim()
}

/** API Extractor leaves out what a file adds to another package's types. */
function augmentations() {
  return readdirSync(join(root, 'dist'), { recursive: true })
    .filter((name) => name.endsWith('.d.ts'))
    .sort()
    .flatMap((name) => readFileSync(join(root, 'dist', name), 'utf8').match(/^declare module .*?^}/gms) ?? [])
    .map((block) => block.replace(/^ *\/\*\*.*?\*\/\n/gms, ''))
}

/** The help of a command and of each one below it. */
function helpTexts(...command) {
  const bin = join(root, manifest.bin[manifest.name])
  const text = execFileSync(process.execPath, [bin, ...command, '--help'], { encoding: 'utf8' }).trim()
  const listed = text.match(/^Commands:\n(?:.+\n?)*/m)?.[0].match(/(?<=^ {2})[\w-]+/gm) ?? []
  return [text, ...listed.filter((name) => name !== 'help').flatMap((name) => helpTexts(...command, name))]
}

function fenced(language, text) {
  return `\`\`\`${language}\n${text}\n\`\`\``
}

/** Takes each entry's namespace out of the declarations, as a section that lists its exports. */
function splitEntries(code) {
  const pattern = (name) =>
    new RegExp(`^declare namespace ${name} {\n.*?{\n(.*?)\n +}\n}\nexport .*?\n+`, 'gms')
  const sections = entries.flatMap(({ specifier, namespace }) => {
    const names = pattern(namespace)
      .exec(code)[1]
      .split(',')
      .map((name) => name.trim())
    return [`### ${specifier}`, fenced('text', names.sort().join('\n'))]
  })
  return { sections, types: code.replace(pattern('entry\\w+'), '') }
}

function report(folder) {
  const { engines, peerDependencies } = manifest
  const { sections, types } = splitEntries(declarations(folder))
  const parts = [
    '# Public API',
    'Written by `npm run api`. A line that a diff removes or changes here may be a breaking change.',
    '## Requirements',
    fenced('json', JSON.stringify({ engines, peerDependencies }, null, 2)),
    '## Exports',
    ...sections,
    '## Declarations',
    'The exports and every type that they refer to, by name. A suffix such as `_2` tells namesakes apart.',
    fenced('ts', [types, ...augmentations()].join('\n\n')),
    '## Command line',
    ...helpTexts().map((text) => fenced('text', text)),
  ]
  return `${parts.join('\n\n')}\n`
}

mkdirSync(join(root, '.scratch'), { recursive: true })
const folder = mkdtempSync(join(root, '.scratch/api-'))
try {
  const current = report(folder)
  if (!process.argv.includes('--check')) writeFileSync(reportPath, current)
  else if (current !== readFileSync(reportPath, 'utf8')) {
    spawnSync('diff', ['-u', reportPath, '-'], { input: current, stdio: ['pipe', 'inherit', 'inherit'] })
    console.error('The public API differs from its report. If that is meant, run `npm run api` and commit.')
    process.exitCode = 1
  }
} finally {
  rmSync(folder, { recursive: true })
}
