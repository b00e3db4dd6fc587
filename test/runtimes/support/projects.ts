// Installs projects that have their own lockfile, such as those of ../projects, around the packed library.
import { cpSync, mkdtempSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename, join } from 'node:path'
import { inject } from 'vitest'
import { checkout, run } from './run.js'

const projects = join(checkout, 'test/runtimes/projects')

/** Gives a copy of a project, outside the checkout. The install fails if the project does not suit our peer ranges. */
export async function installAround(source) {
  const { folder: parent, tarball } = inject('consumers')
  const folder = mkdtempSync(join(parent, `${basename(source)}-`))
  cpSync(source, folder, { recursive: true, filter: (path) => basename(path) !== 'node_modules' })
  await run(
    'npm',
    ['install', '--prefer-offline', '--ignore-scripts', '--no-audit', '--no-fund', tarball],
    folder,
  )
  return folder
}

/** Installs one of ../projects, with the files that they share. */
export async function installProject(name) {
  const folder = await installAround(join(projects, name))
  cpSync(join(projects, 'shared'), folder, { recursive: true })
  return folder
}

/** Loads a module as the project would. */
export function loadFrom(folder, specifier) {
  return createRequire(join(folder, 'package.json'))(specifier)
}

/** What `describeArticle` in projects/shared/schema.js makes of the seeded list, after these changes. */
export function linesOf({ author = 'Zoë', title = 'One' } = {}) {
  return [`${title} (1843) by ${author}: ${title},Two`, `Two (1844) by ${author}: ${title},Two`]
}

/** All that may be written when the first article gets this title. */
export function titleWrite(title) {
  return { type: 'articles', id: '1', attributes: { title } }
}
