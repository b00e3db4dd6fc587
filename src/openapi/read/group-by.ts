/** The items under each of their keys, in the order in which they came. */
export function groupBy<Item, Key>(
  items: Iterable<Item>,
  keysOf: (item: Item) => Iterable<Key>,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>()
  for (const item of items) {
    for (const key of keysOf(item)) {
      const group = groups.get(key) ?? []
      group.push(item)
      groups.set(key, group)
    }
  }
  return groups
}
