// The keys under which a model carries `meta` and `links` to write: `'@meta'` is the resource's, and
// `'author@meta'` a relationship's. JSON:API allows no `@` in a field's name.

export interface Annotation {
  /** The relationship's key, or empty for the resource. */
  key: string
  member: 'meta' | 'links'
}

export function annotationAt(key: string): Annotation | undefined {
  const match = key.includes('@') ? /^(.*)@(meta|links)$/s.exec(key) : null
  return match ? ({ key: match[1], member: match[2] } as Annotation) : undefined
}
