// Runs the suite again on what each running server answered, and holds the manual's table to the outcome.
import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { replay } from './suite/recording.js'
import { faultsIn, runSuite, tally } from './suite/run-suite.js'

const recordings = new URL('recordings/', import.meta.url)
const names = readdirSync(recordings).map((file) => file.replace('.json.br', ''))
const table = readFileSync(new URL('../../docs/reference/presets.md', import.meta.url), 'utf8').split('\n')

test.each(names)(
  'the %s preset gives no wrong answer, and as many right ones as the manual says',
  async (name) => {
    const { target } = await import(`./targets/${name}.ts`)
    const outcomes = await runSuite(target, replay(new URL(`${name}.json.br`, recordings)))
    expect(faultsIn(outcomes)).toEqual([])
    const row = table.find(
      (line) => line.startsWith(`| \`${target.options.preset.name}\` |`) && /\d \/ \d/.test(line),
    )
    expect(row).toContain(`| ${tally(outcomes).join(' | ')} |`)
  },
)
