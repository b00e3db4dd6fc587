import { fromWireCase, toWireCase } from '../../codec/key-case.js'
import { isMemberName } from '../../spec/member-name.js'
import type { Keyed, ReadOptions, Resource, ResourceDraft, Warn } from './api.js'
import { camelCase, claimName } from './words.js'

function isUsableKey(key: string): boolean {
  return isMemberName(key) && key !== 'type' && key !== 'id'
}

function substituteKey(name: string): string {
  const key = camelCase(name)
  return isUsableKey(key) ? key : `${key || 'field'}Value`
}

/** The fields that a schema can declare. */
function declarable(resource: ResourceDraft, warn: Warn): ResourceDraft {
  const related = new Set(resource.relationships.map(({ name }) => name))
  function keeps({ name, place }: { name: string; place: string }, fault?: string): boolean {
    const cause = /^$|^@|[,.[\]]/.test(name) ? 'a query could not name it' : fault
    const field = `${resource.type} field ${JSON.stringify(name)}`
    if (cause) warn(place, `the ${field} is left out, because ${cause}; resourceOf(model) still has it`)
    return !cause
  }
  return {
    ...resource,
    attributes: resource.attributes.filter((field) =>
      keeps(field, related.has(field.name) ? 'a relationship has the same name' : undefined),
    ),
    relationships: resource.relationships.filter((field) => keeps(field)),
  }
}

/** Gives each field a name in the model that is legal, and that no other field has. */
export function assignKeys(draft: ResourceDraft, keyCase: ReadOptions['keyCase'], warn: Warn): Resource {
  const resource = declarable(draft, warn)
  const fromWire = fromWireCase(keyCase) ?? String
  const toWire = toWireCase(keyCase) ?? String
  const fields = [...resource.attributes, ...resource.relationships]
  const keys = new Map<string, string>()
  const taken = new Set<string>()

  // Keys that were asked for come first, then those that follow from the name, and substitutes take what is left.
  for (const { name, key } of fields) {
    const isLegal = key && !/^(type|id|__proto__)$|\./.test(key)
    if (isLegal && !taken.has(key)) keys.set(name, claimName(key, taken))
  }
  for (const mustRoundTrip of [true, false]) {
    for (const { name } of fields) {
      const key = fromWire(name)
      if (keys.has(name) || !isUsableKey(key) || taken.has(key)) continue
      if (!mustRoundTrip || toWire(key) === name) keys.set(name, claimName(key, taken))
    }
  }
  for (const { name, place } of fields.filter((field) => !keys.has(field.name))) {
    keys.set(name, claimName(substituteKey(name), taken))
    warn(place, `the ${resource.type} field ${JSON.stringify(name)} is called ${keys.get(name)} in a model`)
  }

  function withKey<Draft extends { name: string }>(field: Draft): Keyed<Draft> {
    const key = keys.get(field.name) ?? field.name
    // The compiler knows no key case, so it takes a bare key that is another field's wire name for a clash.
    const looksTaken = key !== field.name && keys.has(key)
    return { ...field, key, renamed: toWire(key) !== field.name || !isUsableKey(key) || looksTaken }
  }
  return {
    ...resource,
    attributes: resource.attributes.map(withKey),
    relationships: resource.relationships.map(withKey),
  }
}
