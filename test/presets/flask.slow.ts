// Runs the suite against flask-rest-jsonapi from conda-forge, on PostgreSQL.
import { execFile, spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { expect, onTestFinished, test } from 'vitest'
import { startPostgres } from '../support/postgres-server.js'
import { replay } from './suite/recording.js'
import { faultsIn, runSuite, tally } from './suite/run-suite.js'
import { target } from './targets/flask.js'

const PACKAGES = ['flask-rest-jsonapi=0.12.6', 'marshmallow=2.13', 'sqlalchemy=1.4', 'flask=2.0', 'psycopg2']

async function installPython() {
  const folder = mkdtempSync(join(tmpdir(), 'jsonapi-kit-flask-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }), 60_000)
  const prefix = join(folder, 'env')
  await promisify(execFile)('micromamba', [
    'create',
    '-y',
    '-q',
    '-p',
    prefix,
    '-c',
    'conda-forge',
    ...PACKAGES,
  ])
  return join(prefix, 'bin/python')
}

/** Gives the URL of the app, once it listens. */
async function startFlask(python, databaseUrl) {
  const script = fileURLToPath(new URL('flask/app.py', import.meta.url))
  const app = spawn(python, [script, databaseUrl.replace(/^postgres:/, 'postgresql:')], {
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const exited = once(app, 'exit')
  onTestFinished(async () => {
    app.kill()
    await exited
  })
  for await (const line of createInterface(app.stdout)) return line
  throw new Error('The Flask app did not start')
}

test('a running flask-rest-jsonapi gives no wrong answer, and as many right ones as its recording', async ({
  skip,
}) => {
  if (spawnSync('micromamba', ['--version']).status !== 0) skip('micromamba is not installed')
  const python = await installPython()
  const database = await startPostgres()
  onTestFinished(() => database.stop())
  const outcomes = await runSuite(target, {
    baseUrl: await startFlask(python, database.url),
    transport: fetch,
  })

  expect(faultsIn(outcomes)).toEqual([])
  const recorded = await runSuite(target, replay(new URL('recordings/flask.json.br', import.meta.url)))
  expect(tally(outcomes)).toEqual(tally(recorded))
})
