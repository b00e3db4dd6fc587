/** How many levels of `and`, `or` and `not` a tree may have, and how many steps a path. It also ends a cycle. */
export const MAX_LEVELS = 512

/** How many nodes and listed values a tree may have. One that reuses its branches can double at every level. */
export const MAX_PARTS = 100_000
