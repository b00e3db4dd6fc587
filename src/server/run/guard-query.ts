import type { FilterNode } from '../../filter/tree.js'
import { walkPath } from '../../schema/definition/field-path.js'
import type { ResourceType } from '../../schema/definition/resource-type.js'
import type { Handling } from '../handling.js'
import { forbidden } from '../http-error.js'
import { loadAll } from './load.js'
import { toSortKeys } from './paginate.js'

/** The types with hidden resources that each step of a path leads to. */
async function guardedSteps(
  handling: Handling,
  roots: ResourceType[],
  path: readonly string[],
): Promise<ResourceType[][]> {
  const steps = walkPath(handling.types, roots, path.join('.'), 'byKey').slice(1)
  return Promise.all(
    steps.map(async ({ owners }) =>
      (await Promise.all(owners.map(({ name }) => handling.ruleOf(name)))).some(Boolean) ? owners : [],
    ),
  )
}

function refuse(types: ResourceType[], parameter: string): never {
  throw forbidden(
    `Not every resource of the type ${types[0]?.name} is visible, so ${parameter} cannot look into them`,
    { parameter },
  )
}

/**
 * Filtering or sorting by a hidden resource would give away what it holds, so it is refused.
 * A test for related ids is kept, with only those that are visible.
 */
export async function guardQuery(handling: Handling, roots: ResourceType[]): Promise<FilterNode | undefined> {
  async function guard(node: FilterNode): Promise<FilterNode> {
    if (node.op === 'not') return { op: 'not', filter: await guard(node.filter) }
    if (!('path' in node)) return { op: node.op, filters: await Promise.all(node.filters.map(guard)) }
    const steps = await guardedSteps(handling, roots, node.path)
    const guarded = steps.find((types) => types.length > 0)
    if (!guarded) return node
    const isIdTest = node.path.at(-1) === 'id' && guarded === steps.at(-1) && /^(eq|ne|oneOf)$/.test(node.op)
    // An id alone does not say which of several types it is, and any hidden member of a to-many fits `ne`.
    const fields = walkPath(handling.types, roots, node.path.join('.'), 'byKey').flatMap(
      (step) => step.fields,
    )
    const isTelling = guarded.length > 1 || (node.op === 'ne' && fields.some(({ kind }) => kind === 'toMany'))
    if (!isIdTest || isTelling || !('value' in node)) refuse(guarded, 'filter')
    const ids = [node.value].flat().map(String)
    const loaded = await loadAll(
      handling,
      guarded.flatMap(({ name }) => ids.map((id) => ({ type: name, id }))),
    )
    // No resource has the empty id, so a hidden one compares like one that does not exist.
    const value = ids.map((id) => (guarded.some(({ name }) => loaded.get(name)?.get(id)) ? id : ''))
    return node.op === 'oneOf' ? { ...node, value } : { ...node, value: value[0] ?? '' }
  }

  for (const { path } of toSortKeys(handling.query.sort)) {
    const guarded = (await guardedSteps(handling, roots, path)).find((types) => types.length > 0)
    if (guarded) refuse(guarded, 'sort')
  }
  return handling.query.filter && guard(handling.query.filter)
}
