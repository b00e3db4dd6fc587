// The labelled conditions and groups in a request's query, whether a dialect wrote them or a person did.

import type { PreparedRequest } from '../../client/request/prepare.js'
import { fail } from '../../spec/json-api-error.js'
import { type Parameter, readParameters } from '../../spec/query-string.js'
import { withParameters } from './with-parameters.js'

/** A group has a conjunction. Anything else is a condition. */
export interface Item {
  label: string
  memberOf?: string
  conjunction?: string
  path: string
  operator: string
  values: readonly string[]
}

const ITEM_PARAMETER = /^filter\[([^\]]*)](?:\[(condition|group)])?(?:\[(\w+)])?/

function checkMemberships(items: readonly Item[]): void {
  const groups = new Map(items.filter((item) => item.conjunction).map((group) => [group.label, group]))
  const reached = new Set<string | undefined>([undefined])
  const byParent = groupByParent(items)
  for (const label of reached) {
    for (const member of byParent.get(label) ?? []) if (groups.has(member.label)) reached.add(member.label)
  }
  const stray = items.find((item) => !reached.has(item.memberOf))
  if (stray) {
    fail(
      'invalid-query',
      `Drupal would ignore filter[${stray.label}]: its group is missing, or is inside itself`,
    )
  }
}

/** The members of each group, by its label. Those of no group are under `undefined`. */
export function groupByParent(items: readonly Item[]): Map<string | undefined, Item[]> {
  const byParent = new Map<string | undefined, Item[]>()
  for (const item of items) {
    const members = byParent.get(item.memberOf) ?? []
    members.push(item)
    byParent.set(item.memberOf, members)
  }
  return byParent
}

/** Throws for a membership that Drupal would ignore. */
export function readItems({ url }: PreparedRequest): Item[] {
  const items = new Map<string, Item & { values: string[] }>()
  for (const [name, text] of readParameters(url.query)) {
    const [, label, kind, member = 'value'] = ITEM_PARAMETER.exec(name) ?? []
    if (label === undefined) continue
    if (member === 'memberOf' && !kind) {
      fail('invalid-query', `Drupal would ignore ${name}; write filter[${label}][condition][memberOf]`)
    }
    const item = items.get(label) ?? { label, path: label, operator: '=', values: [] }
    if (member === 'value') item.values.push(text)
    if (member === 'path' || member === 'operator' || member === 'conjunction') item[member] = text
    if (member === 'memberOf' && text !== '@root') item.memberOf = text
    items.set(label, item)
  }
  checkMemberships([...items.values()])
  return [...items.values()]
}

function printCondition({ label, memberOf, path, operator, values }: Item): Parameter[] {
  const name = `filter[${label}][condition]`
  const takesList = /IN$|BETWEEN$/.test(operator)
  const parameters: Parameter[] = [
    [`${name}[path]`, path],
    [`${name}[operator]`, operator],
    ...values.map((value, index): Parameter => [`${name}[value]${takesList ? `[${index}]` : ''}`, value]),
  ]
  return memberOf === undefined ? parameters : [...parameters, [`${name}[memberOf]`, memberOf]]
}

/** The request with these conditions, each in place of any that has its label. */
export function withConditions(request: PreparedRequest, conditions: readonly Item[]): PreparedRequest {
  const labels = new Set<string | undefined>(conditions.map(({ label }) => label))
  const kept = readParameters(request.url.query).filter(
    ([name]) => !labels.has(ITEM_PARAMETER.exec(name)?.[1]),
  )
  return withParameters(request, [...kept, ...conditions.flatMap(printCondition)])
}
