// Random requests to the fleet's server, by every route.
import fc from 'fast-check'
import { ATOMIC_EXTENSION, MEDIA_TYPE } from 'jsonapi-kit'
import { relationshipsOf, TYPES } from './fleet.js'

const anyId = fc.constantFrom('a1', 'a1', 'a2', 'a2', 'a3', 'b1', 'b2')

function linkage({ kind, targets }) {
  const one = fc.record({ type: fc.constantFrom(...targets), id: anyId })
  return kind === 'toMany' ? fc.array(one, { maxLength: 3 }) : fc.option(one)
}

function resourceOf(type, id, isRequired) {
  const fields = relationshipsOf(type)
  const chosen = fc.subarray(fields, { maxLength: Math.min(2, fields.length) })
  const relationships = chosen.chain((some) => {
    const all = [...some, ...fields.filter(([, field]) => isRequired(field))]
    return fc.record(
      Object.fromEntries(all.map(([key, field]) => [key, fc.record({ data: linkage(field) })])),
    )
  })
  const given = fc.record({
    tenant: fc.constantFrom('a', 'a', 'a', 'b'),
    name: fc.constantFrom('Tern', 'gull'),
  })
  return fc.record({ type: fc.constant(type), id, attributes: given, relationships })
}

/** A write as an atomic operation, from which its request by URL follows. */
function operationOn(type) {
  const isNeeded = ({ kind, options }) => kind === 'toOne' && !options.nullable
  const edits = relationshipsOf(type).map(([relationship, field]) =>
    fc.record({
      op: field.kind === 'toMany' ? fc.constantFrom('add', 'update', 'remove') : fc.constant('update'),
      ref: anyId.map((id) => ({ type, id, relationship })),
      data: linkage(field),
    }),
  )
  return fc.oneof(
    resourceOf(type, fc.constantFrom('a3', 'a4', 'b1'), isNeeded).map((data) => ({ op: 'add', data })),
    resourceOf(type, anyId, () => false).map((data) => ({ op: 'update', data })),
    anyId.map((id) => ({ op: 'remove', ref: { type, id } })),
    { arbitrary: fc.oneof(...edits), weight: 4 },
  )
}

function byUrl({ op, ref, data }) {
  const method = { add: 'POST', update: 'PATCH', remove: 'DELETE' }[op]
  if (ref?.relationship) return [method, `/${ref.type}/${ref.id}/relationships/${ref.relationship}`, { data }]
  if (ref) return [method, `/${ref.type}/${ref.id}`]
  const include = relationshipsOf(data.type).map(([key]) => key)
  return [method, `/${data.type}${op === 'add' ? '' : `/${data.id}`}?include=${include}`, { data }]
}

const operation = fc.oneof(...TYPES.map(operationOn))
const atomicHeaders = { 'content-type': `${MEDIA_TYPE};ext="${ATOMIC_EXTENSION}"` }

/** The arguments of `call` for a write by any route. */
export const anyWrite = fc.oneof(
  { arbitrary: operation.map(byUrl), weight: 3 },
  fc
    .array(operation, { minLength: 1, maxLength: 3 })
    .map((operations) => ['POST', '/operations', { 'atomic:operations': operations }, atomicHeaders]),
)

/** A dotted path from a type through at most `steps` relationships. It ends in an attribute or `id`. */
function pathFrom(type, steps, isAllowed = () => true) {
  const own = fc.constantFrom('id', 'name', 'size', 'flags')
  const fields = steps === 0 ? [] : relationshipsOf(type).filter(([, field]) => isAllowed(field))
  const deeper = fields.map(([key, { targets }]) =>
    pathFrom(targets[0], steps - 1, isAllowed).map((rest) => `${key}.${rest}`),
  )
  return deeper.length > 0 ? fc.oneof(own, fc.oneof(...deeper)) : own
}

const VALUES = {
  id: ['a1', 'b1', 'b2'],
  name: ['Open 1', 'secret 2', 'e'],
  size: [1, 2],
  flags: ['red', 'blue'],
}

function conditionOn(name) {
  const last = name.split('.').at(-1)
  const value = fc.constantFrom(...VALUES[last])
  const searches = last === 'size' ? [] : ['contains', 'startswith', 'endswith']
  return fc
    .oneof(
      {
        arbitrary: fc.record({ op: fc.constantFrom('eq', 'ne', 'lt', 'ge', ...searches), val: value }),
        weight: 4,
      },
      fc.record({ op: fc.constant('in_'), val: fc.array(value, { minLength: 1, maxLength: 2 }) }),
      fc.constant({ op: 'is_', val: null }),
    )
    .map((test) => ({ name, ...test }))
}

function queryOn(type) {
  const condition = pathFrom(type, 2).chain(conditionOn)
  const part = fc.oneof(condition, fc.record({ not: condition }))
  const filter = fc.oneof(
    part,
    fc.record({ or: fc.tuple(part, part) }),
    fc.record({ not: fc.record({ and: fc.tuple(part, part) }) }),
  )
  const sort = pathFrom(type, 1, ({ kind }) => kind === 'toOne').filter((path) => !path.endsWith('flags'))
  return fc
    .tuple(filter, fc.constantFrom('', '-'), sort)
    .map(([tree, sign, key]) => `filter=${encodeURIComponent(JSON.stringify([tree]))}&sort=${sign}${key},id`)
}

function readOf(type) {
  const below = fc.constantFrom(...relationshipsOf(type).map(([key]) => key))
  return fc.oneof(
    { arbitrary: queryOn(type).map((query) => `/${type}?${query}`), weight: 3 },
    fc.tuple(anyId, below).map(([id, key]) => `/${type}/${id}?include=${key}`),
    fc
      .tuple(anyId, fc.constantFrom('', 'relationships/'), below)
      .map(([id, way, key]) => `/${type}/${id}/${way}${key}`),
  )
}

/** The arguments of `call` for a read by any route. */
export const anyRead = fc.oneof(...TYPES.map(readOf)).map((path) => ['GET', path])
