// Checks the content of a relationship that is to be written.

import { knowledgeOf } from '../../codec/model/knowledge.js'
import type { Origin } from '../../codec/model/origin.js'
import { isObject } from '../../spec/json.js'
import type { RelationshipField } from '../definition/resource-type.js'

export type Report = (message: string, ...path: PropertyKey[]) => void

/** A member of a type that the schema lacks may be written back if the server sent it. */
function writeRelated(
  value: unknown,
  { targets }: RelationshipField,
  sent: ReadonlySet<unknown>,
  report: Report,
): unknown {
  if (!isObject(value) || (value.id ?? value.lid ?? '') === '') {
    report('Expected a related value with an id or a lid, such as { id }')
  } else if (value.type === undefined) {
    if (targets.length === 1) return { ...value, type: targets[0] }
    report(`The related value needs a type: ${targets.join(' or ')}`)
  } else if (!targets.includes(value.type as string) && !sent.has(value.type)) {
    report(`Expected ${targets.join(' or ')}, but the related value's type is ${JSON.stringify(value.type)}`)
  }
  return value
}

/** A `null` that stands for something withheld passes; the codec then keeps that linked. */
export function writeLinkage(
  value: unknown,
  field: RelationshipField,
  origin: Origin | undefined,
  report: Report,
): unknown {
  const knowledge = origin && knowledgeOf(origin, field.name)
  const sent = new Set(knowledge?.identifiers.map(({ type }) => type))
  if (field.kind === 'toOne') {
    const mayBeNull = field.nullable || knowledge?.withheld
    return value === null && mayBeNull ? null : writeRelated(value, field, sent, report)
  }
  if (!Array.isArray(value)) return report('Expected a list of related values')
  const members = knowledge?.withheld ? value.filter((member) => member !== null) : [...value]
  return members.map((member, index) =>
    writeRelated(member, field, sent, (message) => report(message, index)),
  )
}
