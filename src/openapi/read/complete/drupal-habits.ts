// What is true of every Drupal site.
import { fromWireCase } from '../../../codec/key-case.js'
import { drupal } from '../../../presets/drupal.js'
import type { AttributeDraft, RelationshipDraft, ResourceDraft } from '../api.js'
import { admit } from '../values/admit.js'

const READ_ONLY =
  /^(drupal_internal__.*|changed|revision_(timestamp|uid|created|user|translation_affected)|default_langcode|node_type|vid|display_name)$/

/** The relationships of Drupal's core, which are often empty in a response and so show no target. */
const TARGETS = new Map([
  ['uid', 'user--user'],
  ['revision_uid', 'user--user'],
  ['revision_user', 'user--user'],
  ['node_type', 'node_type--node_type'],
  ['vid', 'taxonomy_vocabulary--taxonomy_vocabulary'],
  ['roles', 'user_role--user_role'],
])

function keyOf(name: string): string | undefined {
  const key = fromWireCase(drupal().options?.keyCase)?.(name)
  return key === name ? undefined : key
}

export function drupalPathOf(type: string): string {
  return type.replace('--', '/')
}

/** A field that the caller may not see is withheld, and one that an editor fills in may be empty. */
function toAttribute(field: AttributeDraft): AttributeDraft {
  const { name, shape } = field
  const mayBeEmpty = name.startsWith('field_') || name === 'body'
  return {
    ...field,
    key: keyOf(name),
    shape: mayBeEmpty && shape.form.kind !== 'array' ? admit(shape, null) : shape,
    optional: true,
    readOnly: field.readOnly || READ_ONLY.test(name),
  }
}

/** A root term's parent is `virtual`, a deleted target is `missing`, and a forbidden one is left out of `included`. */
function toRelationship(field: RelationshipDraft, type: string): RelationshipDraft {
  const { name } = field
  const isParent = name === 'parent' && type.startsWith('taxonomy_term--')
  const known = isParent ? type : TARGETS.get(name)
  return {
    ...field,
    key: keyOf(name),
    many: isParent || name === 'roles' ? true : (field.many ?? (known ? false : undefined)),
    targets: field.targets.length === 0 && known ? [known] : field.targets,
    nullable: true,
    missing: 'identifier',
    readOnly: field.readOnly || READ_ONLY.test(name),
  }
}

export function withDrupalFields(draft: ResourceDraft): ResourceDraft {
  return {
    ...draft,
    attributes: draft.attributes.map(toAttribute),
    relationships: draft.relationships.map((field) => toRelationship(field, draft.type)),
  }
}
