// Gives each field its name in a model.
import { fromWireCase, toWireCase } from '../../../codec/key-case.js'
import { isMemberName } from '../../../spec/member-name.js'
import type {
  AttributeDraft,
  Keyed,
  ReadOptions,
  RelationshipDraft,
  Resource,
  ResourceDraft,
  Warn,
} from '../api.js'
import { camelCase, claimName } from '../words.js'

type Field = AttributeDraft | RelationshipDraft

function isUsableKey(key: string): boolean {
  return isMemberName(key) && key !== 'type' && key !== 'id'
}

function substituteKey(name: string): string {
  const key = camelCase(name)
  return isUsableKey(key) ? key : `${key || 'field'}Value`
}

/** The fields that a schema can declare. */
function declarable<Draft extends Field>(type: string, fields: Draft[], warn: Warn): Draft[] {
  const isUnnameable = ({ name }: Draft): boolean => /^$|^@|[,.[\]]/.test(name)
  for (const { name, place } of fields.filter(isUnnameable)) {
    const cause = 'because a query could not name it; resourceOf(model) still has it'
    warn(place, `the ${type} field ${JSON.stringify(name)} is left out, ${cause}`)
  }
  return fields.filter((field) => !isUnnameable(field))
}

/** The keys that were asked for come first, and then those that follow from a name. Some fields get neither. */
function claimNaturalKeys(
  fields: Field[],
  keyCase: ReadOptions['keyCase'],
  taken: Set<string>,
): Map<Field, string> {
  const fromWire = fromWireCase(keyCase) ?? String
  const toWire = toWireCase(keyCase) ?? String
  const keys = new Map<Field, string>()
  function claim(field: Field, key: string): void {
    if (!keys.has(field) && !taken.has(key)) keys.set(field, claimName(key, taken))
  }
  for (const field of fields)
    if (field.key && !/^(type|id|__proto__)$|\./.test(field.key)) claim(field, field.key)
  const usable = fields.filter(({ name }) => isUsableKey(fromWire(name)))
  const reversible = usable.filter(({ name }) => toWire(fromWire(name)) === name)
  for (const field of [...reversible, ...usable]) claim(field, fromWire(field.name))
  return keys
}

/** Each key is legal, and no other field has it. */
export function assignKeys(draft: ResourceDraft, keyCase: ReadOptions['keyCase'], warn: Warn): Resource {
  const attributes = declarable(draft.type, draft.attributes, warn)
  const relationships = declarable(draft.type, draft.relationships, warn)
  const fields = [...attributes, ...relationships]
  const names = new Set(fields.map(({ name }) => name))
  const related = new Set(relationships.map(({ name }) => name))
  const shadowed = new Set<Field>(attributes.filter(({ name }) => related.has(name)))
  const taken = new Set<string>()
  const keys = claimNaturalKeys(
    fields.filter((field) => !shadowed.has(field)),
    keyCase,
    taken,
  )

  for (const field of fields.filter((one) => !keys.has(one))) {
    const key = claimName(
      shadowed.has(field) ? `${camelCase(field.name) || 'field'}Value` : substituteKey(field.name),
      taken,
    )
    const cause = shadowed.has(field) ? ', because a relationship has the same name' : ''
    keys.set(field, key)
    warn(
      field.place,
      `the ${draft.type} field ${JSON.stringify(field.name)} is called ${key} in a model${cause}`,
    )
  }

  const toWire = toWireCase(keyCase) ?? String
  function withKey<Draft extends Field>(field: Draft): Keyed<Draft> {
    const key = keys.get(field) ?? field.name
    // The compiler knows no key case, so it takes a bare key that is another field's wire name for a clash.
    const looksTaken = key !== field.name && names.has(key)
    return { ...field, key, renamed: toWire(key) !== field.name || !isUsableKey(key) || looksTaken }
  }
  return { ...draft, attributes: attributes.map(withKey), relationships: relationships.map(withKey) }
}
