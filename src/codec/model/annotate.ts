// Gives a model `meta` or `links` to be written with it.

import type { Links, Meta } from '../../spec/document.js'
import { withField } from './copy-shallow.js'
import type { DeclaredType, RelationshipName } from './inspect.js'

/**
 * A copy of a model that is written with this meta, or with this meta on one of its relationships.
 *
 * @example await articles.update(withMeta(draft, { reason: 'A typo' }))
 */
export function withMeta<const M extends object, const Name extends RelationshipName<M> = ''>(
  model: M,
  meta: DeclaredType<M, Name, 'meta', Meta>,
  relationship?: Name,
): M {
  return withField(model, `${relationship ?? ''}@meta`, meta)
}

/** A copy of a model that is written with these links, or with these links on one of its relationships. */
export function withLinks<const M extends object, const Name extends RelationshipName<M> = ''>(
  model: M,
  links: DeclaredType<M, Name, 'links', Links>,
  relationship?: Name,
): M {
  return withField(model, `${relationship ?? ''}@links`, links)
}
