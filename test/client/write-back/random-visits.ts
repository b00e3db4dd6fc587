// Random reads, edits and saves of one boat, checked against what its server then holds.
import fc from 'fast-check'
import { createClient, unwrap } from 'jsonapi-kit'
import { expect, test } from 'vitest'
import { createHarbour, fleet, ref } from './harbour.js'
import { ways } from './ways.js'

const fate = fc.constantFrom('answered', 'refused', 'never arrived', 'lost', 'unreadable', 'bad gateway')
const edit = fc.oneof(
  fc.record({ key: fc.constant('name'), to: fc.constantFrom('Gull', 'Skua') }),
  fc.record({ key: fc.constant('rig'), to: fc.record({ masts: fc.nat(2) }) }),
  fc.record({ key: fc.constant('port'), to: fc.constantFrom(null, ref('ports', '6')) }),
  fc.record({ key: fc.constant('crew'), add: fc.constantFrom('7', '8') }),
  fc.record({ key: fc.constant('crew'), remove: fc.nat(2) }),
  fc.record({ key: fc.constantFrom('name', 'rig', 'port', 'crew'), undo: fc.constant(true) }),
)
const step = fc.oneof(
  { weight: 2, arbitrary: fc.record({ edit }) },
  fc.record({ save: fate }),
  fc.record({ overlap: fc.tuple(fate, fate), between: edit, isOvertaken: fc.boolean() }),
)
const visit = fc.record({
  fields: fc.option(fc.subarray(['name', 'rig', 'port', 'crew'], { minLength: 1, maxLength: 3 }), {
    nil: undefined,
    freq: 2,
  }),
  steps: fc.array(step, { maxLength: 7 }),
})
const world = fc.record({
  port: fc.constantFrom(null, '5', '9'),
  crew: fc.subarray(['1', '2', '3', '4']),
  crewAs: fc.constantFrom('whole', 'whole', 'paged', 'counted', 'links'),
  withholds: fc.boolean(),
  missing: fc.constantFrom(undefined, 'identifier', 'null', 'skip'),
  models: fc.constantFrom('graph', 'tree'),
})

const idsOf = (crew) => (crew ?? []).flatMap((member) => member?.id ?? [])

/** A new list with none of the members that were read is a replacement, unless the model itself holds it. */
function replacesCrew(way, read, crew) {
  const isKept = (member) => member && read.crew.some((old) => old?.id === member.id)
  return /copy$|relationship/.test(way) && !way.startsWith('draft') && !crew.some(isKept)
}

function apply(way, editor, read, { key, to, add, remove, undo }) {
  const shown = editor.get()[key]
  const setCrew = (crew) => replacesCrew(way, read, crew) || editor.set(key, crew)
  if (read[key] === undefined) return
  if (undo) editor.set(key, read[key])
  else if (add) setCrew(idsOf(shown).includes(add) ? shown : [...shown, ref('sailors', add)])
  else if (key === 'crew') setCrew(shown.filter((member, index) => !member || index !== remove))
  else editor.set(key, to)
}

async function saveTwice(harbour, editor, editBetween, { overlap, isOvertaken }) {
  const gates = []
  harbour.fateOf = () => new Promise((open) => gates.push(open))
  const saves = [editor.save()]
  editBetween()
  saves.push(editor.save())
  await new Promise(setImmediate)
  for (const [index, open] of (isOvertaken ? gates.toReversed() : gates).entries()) {
    open(overlap[index])
    await new Promise(setImmediate)
  }
  await Promise.all(saves)
}

/** What the user saw and changed is as they left it. All else is as it was, meta included. */
function checkBoat(boat, before, read, edited, keys) {
  for (const key of ['name', 'rig'])
    expect(boat[key]).toEqual((keys.includes(key) && edited[key]) || before[key])
  const removed = idsOf(read.crew).filter((id) => !idsOf(edited.crew).includes(id))
  const kept = before.crew.filter(({ id }) => !removed.includes(id))
  const added = idsOf(edited.crew).filter((id) => !idsOf(before.crew).includes(id))
  expect(idsOf(boat.crew).sort()).toEqual([...idsOf(kept), ...added].sort())
  expect(boat.crew).toEqual(expect.arrayContaining(kept))
  if (keys.includes('port') && edited.port?.id !== read.port?.id) expect(boat.port).toEqual(edited.port)
  else expect(boat.port).toEqual(before.port)
}

/** A write may be refused only where the model cannot say what the server is to hold. */
const REFUSAL = /Only part of "crew" was read|sparse fieldset|withheld some of/

async function run(way, { missing, models, ...setting }, visits, tally) {
  const harbour = createHarbour(setting)
  const schema = missing && fleet(missing)
  const client = createClient({ baseUrl: 'http://localhost', transport: harbour.transport, schema, models })
  const isCrewOnly = way.includes('relationship')
  for (const { fields, steps } of visits) {
    const before = structuredClone(harbour.boat)
    const model = unwrap(
      await client.get('/boats/1', { include: ['port', 'crew'], fields: { boats: fields } }),
    )
    if (isCrewOnly && !model.crew) continue
    const read = { ...model }
    const editor = ways[way](client, model)
    for (const { edit, save, between, ...twice } of steps) {
      harbour.fateOf = async () => save
      if (edit) apply(way, editor, read, edit)
      else if (save) await editor.save()
      else if (way !== 'diff')
        await saveTwice(harbour, editor, () => apply(way, editor, read, between), twice)
    }
    harbour.fateOf = async () => 'answered'
    const response = await editor.save()
    tally[response.ok ? 'saved' : 'refused']++
    if (response.ok)
      checkBoat(harbour.boat, before, read, editor.get(), isCrewOnly ? [] : ['name', 'rig', 'port'])
    else {
      expect(response.error.message).toMatch(REFUSAL)
      const unseen = before.crew.filter(({ id }) => !idsOf(read.crew).includes(id))
      expect(harbour.boat.crew).toEqual(expect.arrayContaining(unseen))
    }
  }
}

export function testEveryWay(seed, numRuns) {
  test.each(Object.keys(ways))(
    'after the last good save by %s, the server holds the edits and no other change',
    async (way) => {
      const tally = { saved: 0, refused: 0 }
      const runWay = (setting, visits) =>
        run(way, way.includes('Immer') ? { ...setting, models: 'tree' } : setting, visits, tally)
      await fc.assert(fc.asyncProperty(world, fc.array(visit, { minLength: 1, maxLength: 2 }), runWay), {
        seed,
        numRuns,
      })
      expect(tally.saved).toBeGreaterThan(tally.refused / 2)
    },
  )
}
