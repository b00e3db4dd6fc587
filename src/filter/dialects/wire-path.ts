// The path of a condition, as the dialects write it.

import type { DialectContext, DialectName } from '../tree.js'
import { unsupported } from './unsupported.js'

type Path = readonly string[]

/** A path for a grammar that has no quotes for names. */
export function barePath(dialect: DialectName, path: Path): string {
  if (!path.every((step) => /^[\p{L}\p{N}_][-\p{L}\p{M}\p{N}_]*$/u.test(step))) {
    unsupported(dialect, 'write a field name of anything but letters, digits, "_" and an inner "-"', path)
  }
  return path.join('.')
}

/** The kind of each leading step that the schema knows as a relationship. */
export function relationshipsIn(path: Path, context: DialectContext): readonly ('toOne' | 'toMany')[] {
  return context.shapeOf?.(path)?.relationships ?? []
}

/** The path, led on to `id` if it ends in a relationship, for servers that compare only attributes. */
export function withId(path: Path, context: DialectContext): Path {
  return relationshipsIn(path, context).length === path.length ? [...path, 'id'] : path
}
