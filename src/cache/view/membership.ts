// Works out which changes could alter the members of a list, or their order. Where it cannot tell, any change could.

import type { Field } from '../../schema/definition/resource-type.js'
import type { Parameter } from '../../spec/query-string.js'
import type { Receipt } from '../exchange/receipt.js'
import { ANY, CREATION, DELETION, LINKAGE, UNEXPLAINED } from '../store/change-times.js'
import { EXISTENCE, type Moment } from '../store/entry.js'
import type { Store } from '../store/pass.js'

export interface Dependency {
  type: string
  subject: string
}

const EVERYTHING: Dependency = { type: ANY, subject: ANY }

/** The words of a parameter that may name fields, with one list for each sort key. */
function phrasesIn([name, value]: Parameter): string[][] {
  const wordsOf = (text: string): string[] => text.match(/[\p{L}\d_][\p{L}\d_-]*/gu) ?? []
  if (name === 'sort') return value.split(',').map(wordsOf)
  // Drupal spreads a condition over several parameters, of which one has the path.
  if (/\[(condition|group)]\[/.test(name)) return name.endsWith('[path]') ? [wordsOf(value)] : []
  // An expression may name any number of fields, and some only the server knows.
  if (name === 'filter' || /[=(]/.test(value)) return [[]]
  return [wordsOf(name.replace(/^filter\b/, ''))]
}

function onField({ types }: Store, type: string, field: Field): Dependency[] {
  // The server works such a field out, perhaps from any other.
  const own = { type, subject: field.readOnly ? ANY : field.name }
  if (field.kind === 'attribute') return [own]
  const atFarEnd = field.targets.flatMap((target) => [
    { type: target, subject: DELETION },
    { type: target, subject: types.get(target)?.byKey.get(field.inverse ?? '')?.name ?? LINKAGE },
  ])
  return [own, ...atFarEnd]
}

/** A path starts with a field. Its later words may be operators. */
function onPath(store: Store, { types, attributes }: Receipt, words: readonly string[]): Dependency[] {
  const [first = ''] = words
  if (first === EXISTENCE) return []
  const found: Dependency[] = []
  let owners = types
  for (const word of words) {
    const next: string[] = []
    for (const type of owners) {
      const field = store.types.get(type)?.byName.get(word)
      if (field) found.push(...onField(store, type, field))
      else if (word !== first) found.push({ type, subject: word === EXISTENCE ? DELETION : ANY })
      else found.push(attributes.includes(word) ? { type, subject: word } : EVERYTHING)
      if (field && field.kind !== 'attribute') next.push(...field.targets)
    }
    owners = next
  }
  return found.length > 0 ? found : [EVERYTHING]
}

/** What the members depend on by the place alone. A whole relationship is kept in step, and needs less. */
function onPlace(store: Store, { target: { place }, types, isWhole }: Receipt): Dependency[] {
  const subjects = isWhole ? [] : [DELETION]
  if (!('name' in place)) subjects.push(CREATION, ...(place.kind === 'collection' ? [] : [LINKAGE]))
  const found = types.flatMap((type) => subjects.map((subject) => ({ type, subject })))
  if (!('name' in place)) return found
  const { type } = place.owner
  const field = store.types.get(type)?.byName.get(place.name)
  if (isWhole && field?.kind !== 'attribute' && field?.inverse) return []
  if (field) return isWhole ? [] : [...found, ...onField(store, type, field)]
  return [...found, { type, subject: place.name }, ...types.map((each) => ({ type: each, subject: LINKAGE }))]
}

export function dependenciesOf(store: Store, receipt: Receipt): Dependency[] {
  const phrases = receipt.target.query.criteria.flatMap(phrasesIn)
  const onCriteria = phrases.flatMap((words) => onPath(store, receipt, words))
  if (!receipt.isList) return receipt.types.includes(ANY) ? [EVERYTHING] : []
  return [{ type: ANY, subject: UNEXPLAINED }, ...onPlace(store, receipt), ...onCriteria]
}

export function hasChangedSince(
  { changeTimes }: Store,
  dependencies: readonly Dependency[],
  moment: Moment,
): boolean {
  return dependencies.some(({ type, subject }) => (changeTimes.get(type)?.get(subject) ?? 0) > moment)
}
