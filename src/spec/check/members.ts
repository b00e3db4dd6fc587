import { getOwn, isObject, type JsonObject } from '../json.js'
import { isMemberName } from '../member-name.js'
import { toPointer } from '../pointer.js'
import { quoted, type Report } from './rules.js'

function kindOf(value: unknown): string {
  if (value === null || value === undefined) return `${value}`
  if (typeof value === 'object') return Array.isArray(value) ? 'an array' : 'an object'
  return `a ${typeof value}`
}

export function reportType(report: Report, at: string, what: string, wanted: string, value: unknown): void {
  report('member-type', at, `${what} must be ${wanted}, not ${kindOf(value)}`)
}

/** Whether a value is an object. If not, that is reported. */
export function expectObject(report: Report, value: unknown, at: string, what: string): value is JsonObject {
  if (!isObject(value)) reportType(report, at, what, 'an object', value)
  return isObject(value)
}

/** The items of an array, each with its pointer. Anything else is reported, and has none. */
export function expectItems(report: Report, value: unknown, at: string, what: string): [unknown, string][] {
  if (Array.isArray(value)) return Array.from(value, (item, index) => [item, `${at}/${index}`])
  reportType(report, at, what, 'an array', value)
  return []
}

/** Reports each of these members that is there and is not a string. */
export function expectStrings(
  report: Report,
  object: JsonObject,
  at: string,
  names: readonly string[],
): void {
  for (const name of names) {
    const value = getOwn(object, name)
    if (value !== undefined && typeof value !== 'string')
      reportType(report, `${at}/${name}`, name, 'a string', value)
  }
}

/** As in the JSON that it prints to, a member whose value is `undefined` is not there. */
export function has(object: JsonObject, name: string): boolean {
  return getOwn(object, name) !== undefined
}

function isExtensionMember(name: string): boolean {
  const colon = name.indexOf(':')
  return colon > 0 && /^[a-zA-Z\d]+$/.test(name.slice(0, colon)) && isMemberName(name.slice(colon + 1))
}

/** Whether an object has one of these members, or one of an extension. */
export function hasAny(object: JsonObject, names: readonly string[]): boolean {
  return Object.keys(object).some(
    (name) => (names.includes(name) || isExtensionMember(name)) && has(object, name),
  )
}

/** The members of an object, apart from @-members and those of extensions, which may stand anywhere. */
export function membersOf(object: JsonObject): [name: string, value: unknown][] {
  return Object.entries(object).filter(
    ([name, value]) =>
      value !== undefined && !isExtensionMember(name) && !(name[0] === '@' && isMemberName(name.slice(1))),
  )
}

/** Why text is no member name, as the end of a sentence. */
export function nameFault(name: string): string {
  if (!name) return 'it is empty'
  const [stranger] = /[^-\w \u0080-\uffff]/.exec(name) ?? []
  return stranger ? `it holds ${JSON.stringify(stranger)}` : 'it must start and end with a letter or a digit'
}

export function checkName(report: Report, name: string, holder: string): void {
  if (!isMemberName(name))
    report('member-name', holder + toPointer(name), `${quoted(name)} is not a legal name: ${nameFault(name)}`)
}

/** Checks the `meta` of an object. What lies inside its values is the application's own. */
function checkMeta(report: Report, holder: JsonObject, at: string): void {
  const meta = getOwn(holder, 'meta')
  if (meta === undefined || !expectObject(report, meta, `${at}/meta`, 'meta')) return
  for (const [name] of membersOf(meta)) checkName(report, name, `${at}/meta`)
}

/** Reports the members that the specification does not give this object, and checks its `meta`. */
export function checkMembers(
  report: Report,
  object: JsonObject,
  at: string,
  what: string,
  allowed: readonly string[],
): void {
  for (const [name] of membersOf(object)) {
    if (!allowed.includes(name))
      report('unknown-member', at + toPointer(name), `${what} cannot have the member ${quoted(name)}`)
  }
  if (allowed.includes('meta')) checkMeta(report, object, at)
}
