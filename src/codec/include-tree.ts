/** Include paths as a tree: each relationship name with the names below it. */
export type IncludeTree = Map<string, IncludeTree>

/** The items of a list that may be given as one comma-separated string. */
export function toList(list: string | readonly string[] | undefined): readonly string[] {
  return typeof list === 'string' ? list.split(',').filter(Boolean) : (list ?? [])
}

export function toIncludeTree(paths: string | readonly string[] | undefined): IncludeTree {
  const root: IncludeTree = new Map()
  for (const path of toList(paths)) {
    let node = root
    for (const name of path.split('.')) {
      const child = node.get(name) ?? new Map()
      node.set(name, child)
      node = child
    }
  }
  return root
}
