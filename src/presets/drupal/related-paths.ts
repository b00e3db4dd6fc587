// Finds the related entities that a filter reads, though it also asks for rows that have none.

import { groupByParent, type Item } from './filter-items.js'

/** The end of a path that lies inside a field of one of Drupal's own kinds, or inside a reference. */
const PROPERTY = /\.(value|end_value|summary|format|uri|alias|meta\.\w+)$/

/** The path of each entity that a condition reads. Some may be fields of a kind that is not known here. */
function entitiesReadBy({ path, conjunction }: Item): string[] {
  if (conjunction) return []
  const steps = path.replace(PROPERTY, '').split('.')
  return steps.slice(1).map((_, index) => steps.slice(0, index + 1).join('.'))
}

export function reads(item: Item, related: string): boolean {
  return entitiesReadBy(item).includes(related)
}

/** Whether a condition holds only where there is an entity at the path. */
export function requires({ path, operator }: Item, related: string): boolean {
  return operator !== 'IS NULL' && `${path}.`.startsWith(`${related}.`)
}

/** The paths that the filter reads, and at which a row that it matches may have no entity. */
export function optionalPaths(items: readonly Item[]): string[] {
  const byParent = groupByParent(items)
  function isRequired(related: string, label?: string, conjunction = 'AND'): boolean {
    const members = byParent.get(label) ?? []
    const memberRequires = (member: Item): boolean =>
      member.conjunction ? isRequired(related, member.label, member.conjunction) : requires(member, related)
    return conjunction === 'AND' ? members.some(memberRequires) : members.every(memberRequires)
  }
  return [...new Set(items.flatMap(entitiesReadBy))].filter((related) => !isRequired(related))
}
