// What one schema says of its resource type: what it demands, and what it only suggests.
import { isObject, type JsonObject } from '../../../../spec/json.js'
import { isMemberName } from '../../../../spec/member-name.js'
import { cached } from '../../cached.js'
import { stemOf, subjectOf } from '../../words.js'
import { alternativesOf } from '../json-schema/choices.js'
import { tagOf, typeBranchOf } from '../json-schema/discriminators.js'
import { enumOf, namesOf, propertiesOf, textOf, type View, viewOf } from '../json-schema/view.js'
import { listOf } from '../source.js'

/** A type that a description suggests and does not demand, with the schema that suggests it. */
export interface Hint {
  type: string
  from: JsonObject
}

function listedTypesOf(view: View): string[] {
  const member = propertiesOf(view).get('type')
  const listed = (member ? alternativesOf(member) : []).flatMap((alternative) => {
    const spelled = /^\^\(?([\w|-]+)\)?\$$/.exec(textOf(alternative, 'pattern') ?? '')?.[1]?.split('|')
    return (enumOf(alternative) ?? spelled ?? []).filter((value) => typeof value === 'string')
  })
  return [...new Set(listed)]
}

/** Two branches of a discriminator cannot have one type, so such an example is true of its namesake at most. */
function isPasted(hint: Hint, view: View): boolean {
  const names = namesOf(view).map((name) => stemOf(subjectOf(name)))
  if (names.includes(stemOf(hint.type))) return false
  return (typeBranchOf(view)?.siblings ?? []).some((schema) => {
    const sibling = viewOf(view.source, [schema])
    if (view.parts.includes(schema as JsonObject)) return false
    return hintOf(sibling)?.type === hint.type || listedTypesOf(sibling).includes(hint.type)
  })
}

/** The types that a description demands of a resource object or an identifier. */
export const statedTypesOf = cached((view: View): string[] => {
  const listed = listedTypesOf(view)
  const own = tagOf(view)
  const tag = own?.property === 'type' ? own : typeBranchOf(view)?.tag
  if (listed.length === 1 || !tag || (listed.length > 0 && !tag.isMapped)) return listed
  const hint = hintOf(view)
  if (!hint || tag.values.includes(hint.type)) return tag.values
  // Authors leave out the mapping without meaning the schema's name, and their example then knows better.
  if (!tag.isMapped && !isPasted(hint, view)) return []
  const verdict = `its discriminator says ${tag.values.join(' or ')}, which is taken`
  view.source.warn(view.chain.at(-1), `its example has the type ${hint.type}, but ${verdict}`)
  return tag.values
})

export function isTypeName(value: unknown): value is string {
  return typeof value === 'string' && isMemberName(value) && !/ |^(string|type|resource)$/.test(value)
}

export function hintOf(view: View): Hint | undefined {
  for (const from of propertiesOf(view).get('type')?.parts ?? []) {
    const quoted =
      typeof from.description === 'string' ? [...from.description.matchAll(/[`"']([\w-]+)[`"']/g)] : []
    const spoken = quoted.length === 1 ? quoted[0]?.[1] : undefined
    const type = [from.default, from.example, listOf(from.examples)[0], spoken].find(isTypeName)
    if (type) return { type, from }
  }
  for (const from of view.parts) {
    const example = from.example ?? listOf(from.examples)[0]
    if (isObject(example) && isTypeName(example.type)) return { type: example.type, from }
  }
  return undefined
}
