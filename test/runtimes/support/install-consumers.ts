import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { checkout, run } from './run.js'

const here = join(checkout, 'test/runtimes')

function lockedIn(folder) {
  return JSON.parse(readFileSync(join(folder, 'package-lock.json'), 'utf8')).packages
}

/** Makes a project with the programs, and installs the library and some other packages into it. */
export async function installConsumer(folder, library, others = [], locked = lockedIn(checkout)) {
  const versions = others.map((name) => [name, locked[`node_modules/${name}`].version])
  const manifest = {
    name: 'consumer',
    dependencies: { 'jsonapi-kit': library, ...Object.fromEntries(versions) },
  }
  cpSync(join(here, 'programs'), folder, { recursive: true })
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...manifest, private: true, type: 'module' }))
  // npm keeps the versions of a lockfile and drops what is not needed, so a new release cannot break the run.
  const lockfile = { lockfileVersion: 3, packages: { ...locked, '': manifest } }
  writeFileSync(join(folder, 'package-lock.json'), JSON.stringify(lockfile))
  await run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund'], folder)
  return folder
}

/** Packs the library, and installs it outside the checkout: alone, with its peers, and with their next majors. */
export default async function setup({ provide }) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'jsonapi-kit-')))
  const remove = () => rmSync(folder, { recursive: true, force: true })
  try {
    const [{ filename }] = JSON.parse(
      await run('npm', ['pack', '--json', '--pack-destination', folder], checkout),
    )
    const tarball = `file:${join(folder, filename)}`
    const peers = ['@tanstack/query-core', 'axios', 'ky', 'kysely', 'msw', 'zod', '@types/node', 'esbuild']
    provide('consumers', {
      folder,
      tarball,
      bare: await installConsumer(join(folder, 'bare'), tarball),
      peers: await installConsumer(join(folder, 'peers'), tarball, peers),
      next: await installConsumer(join(folder, 'next'), tarball, peers, {
        ...lockedIn(checkout),
        ...lockedIn(here),
      }),
    })
  } catch (error) {
    remove()
    throw error
  }
  return remove
}
