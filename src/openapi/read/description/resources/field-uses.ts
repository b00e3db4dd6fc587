// Compares what the shapes of one type say of each field.
import { isObject, type JsonObject } from '../../../../spec/json.js'
import { alternativesOf } from '../json-schema/choices.js'
import { tagOf } from '../json-schema/discriminators.js'
import {
  docOf,
  hasFlag,
  propertiesOf,
  requiredOf,
  signatureOf,
  typesOf,
  type View,
  valuesOf,
} from '../json-schema/view.js'
import { MARKER } from '../source.js'
import { hasFields, type Role, type Sighting } from './sightings.js'

/** The attributes or the relationships of one shape of a resource. */
interface FieldSet {
  role: Role
  fields: ReadonlyMap<string, View>
  required: ReadonlySet<unknown>
  /** Whether it lists no fields and forbids none, so that a field's absence says nothing. */
  isOpen: boolean
  isUsed: boolean
}

/** What all the shapes of a resource say of one field. */
export interface FieldUse {
  name: string
  place: string
  doc: string | undefined
  /** Its schemas, those of responses first. */
  views: View[]
  readOnly: boolean
  writeOnly: boolean
  /** Whether every response lists it. */
  isAlwaysListed: boolean
  /** Whether every response requires it. */
  isAlwaysSent: boolean
  /** Whether a response requires other fields, and not this one. */
  isPassedOver: boolean
  /** Whether a create must give it, or `undefined` if no create is described. */
  isNeeded: boolean | undefined
  marker: JsonObject
}

type Member = 'attributes' | 'relationships'

function fieldSetsOf({ view, role, route }: Sighting, member: Member): FieldSet[] {
  const holder = propertiesOf(view).get(member)
  const base = { role, isUsed: !!route }
  if (!holder) return [{ ...base, fields: new Map(), required: new Set(), isOpen: false }]
  const objects = alternativesOf(holder).filter((one) => typesOf(one)?.includes('object') !== false)
  return objects.map((one) => {
    const fields = new Map(propertiesOf(one))
    const isListed =
      valuesOf(one, 'properties').length > 0 || valuesOf(one, 'additionalProperties').includes(false)
    const hasRest = valuesOf(one, 'additionalProperties').some(
      (rest) => isObject(rest) && Object.keys(rest).length > 0,
    )
    if (role === 'response' && route && (hasRest || !isListed) && !one.isBroken)
      view.source.warn(
        one.chain.at(-1),
        `it allows ${member} that it does not list; only resourceOf(model) will have them`,
      )
    // A namespaced discriminator belongs to an extension, and is sent only to those who ask for that.
    const tag = tagOf(one)?.property
    if (tag?.includes(':') && fields.delete(tag))
      view.source.warn(undefined, `${tag} belongs to an extension and is not a field, so it is left out`)
    return { ...base, fields, required: requiredOf(one), isOpen: !isListed || one.isBroken }
  })
}

function distinct(sightings: Sighting[]): Sighting[] {
  const seen = new Map<unknown, Set<string>>()
  return sightings.filter(({ view, role }) => {
    const signatures = seen.get(view.source) ?? new Set()
    const size = signatures.size
    seen.set(view.source, signatures.add(role + signatureOf(view)))
    return signatures.size > size
  })
}

function toUse(name: string, all: FieldSet[]): FieldUse {
  // A schema that no operation uses counts only for what the others lack.
  const used = all.filter(({ isUsed }) => isUsed)
  const isUsed = used.some(({ fields }) => fields.has(name))
  const hasUsedResponse = used.some(({ role }) => role === 'response')
  const sets = all.filter((set) => set.isUsed || !isUsed || (!hasUsedResponse && set.role === 'response'))
  const reads = sets.filter(({ role }) => role === 'response')
  const writes = sets.filter(({ role }) => role !== 'response')
  const creates = sets.filter(({ role }) => role === 'create')
  const viewsIn = (some: FieldSet[]): View[] => some.flatMap(({ fields }) => fields.get(name) ?? [])
  const views = viewsIn([...reads, ...writes])

  function isBarred(side: FieldSet[], flag: string): boolean {
    if (viewsIn(side).length > 0) return viewsIn(side).every((view) => hasFlag(view, flag))
    return (
      views.some((view) => hasFlag(view, flag)) || (side.length > 0 && !side.some(({ isOpen }) => isOpen))
    )
  }
  const isIn = (some: FieldSet[]): boolean =>
    some.length > 0 && some.every(({ fields, required }) => fields.has(name) && required.has(name))
  const readOnly = isBarred(writes, 'readOnly')
  const [first] = views as [View]
  return {
    name,
    place: first.source.placeOf(first.parts[0]),
    doc: views.map(docOf).find(Boolean),
    views,
    readOnly,
    writeOnly: !readOnly && isBarred(reads, 'writeOnly'),
    isAlwaysListed: reads.every(({ fields }) => fields.has(name)),
    isAlwaysSent: isIn(reads),
    isPassedOver: reads.some(({ required }) => required.size > 0 && !required.has(name)),
    isNeeded: creates.length > 0 ? isIn(creates) : undefined,
    marker: Object.assign({}, ...views.flatMap((view) => valuesOf(view, MARKER).filter(isObject)).reverse()),
  }
}

/** Compares the response, create and update shapes of one type, field by field. */
export function findFieldUses(sightings: Sighting[], member: Member): FieldUse[] {
  const sets = distinct(sightings.filter(({ view }) => hasFields(view))).flatMap((one) =>
    fieldSetsOf(one, member),
  )
  const inOrder = [...sets.filter(({ role }) => role === 'response'), ...sets]
  return [...new Set(inOrder.flatMap(({ fields }) => [...fields.keys()]))].map((name) => toUse(name, sets))
}
