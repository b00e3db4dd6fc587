// Runs the suite against any server that has the library's tables, empty. docs/reference/presets.md has the variables.
import { writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { createRecorder } from './suite/recording.js'
import { faultsIn, runSuite, tally } from './suite/run-suite.js'

const { JSONAPI_URL, JSONAPI_TARGET, JSONAPI_AUTHORIZATION, JSONAPI_RECORD, JSONAPI_OUTCOMES } = process.env

test.skipIf(!JSONAPI_URL)('the server at JSONAPI_URL gives no wrong answer', async () => {
  const { target } = await import(`./targets/${JSONAPI_TARGET}.ts`)
  const { transport, save } = createRecorder(JSONAPI_URL)
  const headers = { authorization: JSONAPI_AUTHORIZATION }
  const outcomes = await runSuite(target, { baseUrl: JSONAPI_URL, transport, headers })
  console.log(`right / refused, of filters, reads and writes: ${tally(outcomes).join(', ')}`)
  if (JSONAPI_OUTCOMES) writeFileSync(JSONAPI_OUTCOMES, JSON.stringify(outcomes, null, 2))
  if (JSONAPI_RECORD) save(JSONAPI_RECORD)
  expect(faultsIn(outcomes)).toEqual([])
})
