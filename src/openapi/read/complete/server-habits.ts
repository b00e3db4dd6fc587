// What `--preset` knows of a server that its responses or its description may not show.
import type { ReadOptions, ResourceDraft } from '../api.js'
import { drupalPathOf, withDrupalFields } from './drupal-habits.js'

const KEY_CASES = {
  django: 'snake',
  flask: 'snake',
  graphiti: 'snake',
  jsonapiResources: 'kebab',
  ransack: 'snake',
  // Its names have no plain key case, so each field states its own.
  drupal: undefined,
} as const

export function withPresetSpelling(options: ReadOptions): ReadOptions {
  return { ...options, keyCase: options.keyCase ?? (options.preset && KEY_CASES[options.preset]) }
}

export function withHabitualFields(drafts: ResourceDraft[], { preset }: ReadOptions): ResourceDraft[] {
  return preset === 'drupal' ? drafts.map(withDrupalFields) : drafts
}

export function withHabitualPath(draft: ResourceDraft, { preset }: ReadOptions): ResourceDraft {
  const { type, path } = draft
  if (path === false) return draft
  if (preset === 'drupal') return { ...draft, path: path ?? drupalPathOf(type) }
  // Django redirects a request without the slash, and a write is lost on the way.
  return preset === 'django' ? { ...draft, path: (path ?? type).replace(/\/?$/, '/') } : draft
}
