// Builds dist: ES modules with their declarations, a CommonJS copy of the library, and the command's bundled libraries.
import { spawnSync } from 'node:child_process'
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join, sep } from 'node:path'
import { build } from 'esbuild'

const COMMAND = join('src', 'cli', sep)
const COMMON_JS = join('dist', 'cjs')

function compile() {
  const args = ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json']
  const { status } = spawnSync(process.execPath, args, { stdio: 'inherit' })
  if (status !== 0) process.exit(status ?? 1)
}

/** For CommonJS, axios declares AxiosError as an alias of a type, to which nothing can be added. */
function withoutAxiosErrorMembers(declarations) {
  return declarations.replace(/^ +interface AxiosError \{.*?^ +\}\n/ms, '')
}

/** The copy has its own package.json, so its files keep their names, and the same declarations serve. */
async function copyAsCommonJs() {
  const files = readdirSync('dist', { recursive: true }).filter((file) => !file.startsWith(COMMAND))
  await build({
    entryPoints: files.filter((file) => file.endsWith('.js')).map((file) => join('dist', file)),
    outbase: 'dist',
    outdir: COMMON_JS,
    format: 'cjs',
    platform: 'node',
  })
  for (const file of files.filter((each) => each.endsWith('.d.ts'))) {
    const declarations = readFileSync(join('dist', file), 'utf8')
    writeFileSync(join(COMMON_JS, file), withoutAxiosErrorMembers(declarations))
  }
  writeFileSync(join(COMMON_JS, 'package.json'), JSON.stringify({ type: 'commonjs', sideEffects: false }))
}

/** A package's name, version and licence, with the text of that licence where the package ships one. */
function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice|copying)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim())
  const credit = author ? `, by ${author.name ?? author}` : ''
  return [`${name} ${version} (${license})${credit}`, ...texts].join('\n\n')
}

/** Puts a module's libraries inside it, so that they are not installed for users who never run the command. */
async function bundleInPlace(file) {
  const { metafile } = await build({
    entryPoints: [file],
    outfile: file,
    allowOverwrite: true,
    bundle: true,
    format: 'esm',
    platform: 'node',
    // The CommonJS libraries among them `require` Node's own modules.
    banner: { js: "const require = process.getBuiltinModule('module').createRequire(import.meta.url)" },
    metafile: true,
    logLevel: 'error',
  })
  const folders = Object.keys(metafile.inputs).flatMap(
    (input) => input.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? [],
  )
  const notices = [...new Set(folders)].sort().map(noticeOf)
  writeFileSync(file.replace(/\.js$/, '.LICENSES.txt'), `${notices.join(`\n\n${'-'.repeat(80)}\n\n`)}\n`)
}

process.chdir(dirname(import.meta.dirname))
rmSync('dist', { recursive: true, force: true })
compile()
await copyAsCommonJs()
const libraries = join('dist', COMMAND, 'description-libraries.js')
if (existsSync(libraries)) await bundleInPlace(libraries)
chmodSync(join('dist', COMMAND, 'main.js'), 0o755)
