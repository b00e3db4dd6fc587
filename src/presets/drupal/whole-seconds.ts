// Drupal stores whole seconds, and refuses a time with a fraction. Text that only looks like a time must stay as it is.

import type { Send } from '../../client/observer.js'
import type { PreparedRequest } from '../../client/request/prepare.js'
import { toWireCase } from '../../codec/key-case.js'
import { asObject, isObject, isPlainObject, type JsonObject, tagOf } from '../../spec/json.js'
import { findComplaint } from './complaint.js'

const FRACTION = /(?<=^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d)\.\d+(?=(Z|[+-]\d\d:\d\d)$)/
const REFUSED_TIME = /^The specified date "(.+?)" is not in an accepted format/

/** A field's value is at most a list of items, each with properties. */
function leavesOf(value: unknown): unknown[] {
  return [value].flat().flatMap((item) => (isPlainObject(item) ? Object.values(item) : item))
}

function cutFractions(value: unknown): unknown {
  if (typeof value === 'string') return value.replace(FRACTION, '')
  if (Array.isArray(value)) return value.map(cutFractions)
  if (!isPlainObject(value)) return value
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, cutFractions(inner)]))
}

function resourceIn({ document }: PreparedRequest): JsonObject {
  return isObject(document?.data) ? document.data : {}
}

function attributesIn(request: PreparedRequest): [name: string, value: unknown][] {
  return Object.entries(asObject(resourceIn(request).attributes) ?? {})
}

function withWholeSeconds(request: PreparedRequest, names: readonly string[]): PreparedRequest {
  const given = attributesIn(request)
  if (!given.some(([name]) => names.includes(name))) return request
  const entries = given.map(([name, value]) => [name, names.includes(name) ? cutFractions(value) : value])
  const data = { ...resourceIn(request), attributes: Object.fromEntries(entries) }
  return { ...request, document: { ...request.document, data } }
}

/** The wire names of the model's fields that hold a `Date`, or that the schema knows as times. */
function knownTimeFields(request: PreparedRequest): string[] {
  const { models, reading } = request
  const type = `${resourceIn(request).type}`
  const schema = reading.schema?.bind(reading.keyCase)
  const rename = toWireCase(reading.keyCase)
  return Object.entries(asObject(models[0]) ?? {}).flatMap(([key, value]) => {
    const declared = schema?.wireField(type, key)
    const isDeclaredTime = declared && schema?.filterField(key, type)?.shape.isTimestamp
    if (!isDeclaredTime && !leavesOf(value).some((leaf) => tagOf(leaf) === 'Date')) return []
    return declared?.name ?? rename?.(key) ?? key
  })
}

/** A refusal shows that a text is a time, and has saved nothing. It names no field, so only one may hold that text. */
async function sendUntilTaken(request: PreparedRequest, send: Send): ReturnType<Send> {
  const response = await send(request)
  const text = findComplaint(response, 422, REFUSED_TIME)?.[1]
  if (text === undefined || !FRACTION.test(text)) return response
  const holders = attributesIn(request).filter(([, value]) => leavesOf(value).includes(text))
  if (holders.length !== 1) return response
  const names = holders.map(([name]) => name)
  return sendUntilTaken(withWholeSeconds(request, names), send)
}

export function sendInWholeSeconds(request: PreparedRequest, send: Send): ReturnType<Send> {
  return sendUntilTaken(withWholeSeconds(request, knownTimeFields(request)), send)
}
