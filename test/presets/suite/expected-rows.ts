// The rows that a filter should give, picked by the evaluator of `jsonapi-kit/server`.
//
// That evaluator lets a null meet `ne` and `not`. On a database it meets neither a comparison nor its negation, which
// is the rule that the manual gives, so the tree is first rewritten to say so.
import { applyQuery } from 'jsonapi-kit/server'
import { model } from '../library.js'
import type { Target } from './target.js'

/** What a path leads through, and the attribute that it ends in, if any. */
export function describePath(name, path) {
  const relationships = []
  let owner = name
  for (const step of path) {
    const relationship = model[owner].relationships[step]
    if (!relationship) return { relationships, attribute: model[owner].attributes[step] ?? { kind: 'id' } }
    relationships.push({ ...relationship, name: `${owner}.${step}` })
    owner = relationship.toOne ?? relationship.toMany
  }
  return { relationships }
}

/** A datetime without a zone is in UTC. */
export const toInstant = (text) => Date.parse(/(Z|[+-]\d\d:\d\d)$/.test(text) ? text : `${text}Z`)

const FORMS = { instant: toInstant, lower: (text) => text.toLowerCase() }

/** Lets the evaluator read `title:lower` or `revisedAt:instant` of a row. */
function withForms(row) {
  const forms = Object.entries(row).flatMap(([key, value]) =>
    typeof value === 'string'
      ? Object.entries(FORMS).map(([form, convert]) => [`${key}:${form}`, convert(value)])
      : [],
  )
  return { ...row, ...Object.fromEntries(forms) }
}

function formOf(target: Target, op, attribute) {
  if (attribute?.kind === 'datetime') return 'instant'
  const test = op === 'ne' || op === 'oneOf' ? 'eq' : op
  return attribute?.kind === 'text' && target.ignoresCase?.includes(test) ? 'lower' : undefined
}

/** A condition as the server compares it, which no null meets. */
function toComparison(target: Target, { op, path, value }, attribute) {
  if (!attribute) return toComparison(target, { op, path: [...path, 'id'], value }, { kind: 'id' })
  if (op === 'isNull') return { op, path }
  const form = formOf(target, op, attribute)
  const compared = form
    ? {
        path: path.with(-1, `${path.at(-1)}:${form}`),
        value: op === 'oneOf' ? value.map(FORMS[form]) : FORMS[form](value),
      }
    : { path, value }
  if (op !== 'ne') return { op, ...compared }
  return { op: 'or', filters: ['lt', 'gt'].map((order) => ({ op: order, ...compared })) }
}

/** A tree for the rows in which `node` is certain to have the truth value `wanted`. */
function whereCertain(target: Target, name, node, wanted) {
  if (node.op === 'not') return whereCertain(target, name, node.filter, !wanted)
  if (node.filters) {
    const filters = node.filters.map((member) => whereCertain(target, name, member, wanted))
    return { op: (node.op === 'and') === wanted ? 'and' : 'or', filters }
  }
  const { relationships, attribute } = describePath(name, node.path)
  const holds = toComparison(target, node, attribute)
  if (wanted) return holds
  const isExists = relationships.some(({ toMany }) => toMany || target.usesExists)
  const hasValue = { op: 'not', filter: toComparison(target, { op: 'isNull', path: node.path }, attribute) }
  const fails = { op: 'not', filter: holds }
  return isExists ? fails : { op: 'and', filters: [fails, hasValue] }
}

/** Makes the function that gives the ids for a type and a filter. */
export function createEvaluator(target: Target, library) {
  const readable = new Map(Object.values(library).flatMap((rows) => rows.map((row) => [row, withForms(row)])))
  return function expectedIds(name, { node }) {
    const rows = library[name].map((row) => readable.get(row))
    const query = { filter: whereCertain(target, name, node, true), sort: [], params: {} }
    return applyQuery(rows, query, (related) => readable.get(related)).data.map(({ id }) => id)
  }
}
