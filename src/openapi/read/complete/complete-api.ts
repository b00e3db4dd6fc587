// Settles what an input leaves open, so that the schema always loads.
import { isMemberName } from '../../../spec/member-name.js'
import type { ReadOptions, RelationshipDraft, Resource, ResourceDraft, Warn } from '../api.js'
import { byText, claimName, isPlural, stemOf, subjectOf, wordsOf } from '../words.js'
import { assignKeys } from './field-keys.js'
import { withHabitualFields, withHabitualPath } from './server-habits.js'

/** What the kind of input decides. */
export interface Completion {
  /** The types that are to stay out. */
  excluded?: ReadonlySet<string>
  /** The path of a type that is only linked to. */
  linkedPath?: ResourceDraft['path']
}

/** Adds an empty type for each target that nothing describes, since a schema must have every target. */
function withTargets(
  drafts: ResourceDraft[],
  { excluded, linkedPath }: Completion,
  warn: Warn,
): ResourceDraft[] {
  const types = new Map(drafts.map((draft) => [draft.type, draft]))
  for (const { targets, place } of drafts.flatMap((draft) => draft.relationships)) {
    for (const type of targets.filter((target) => !types.has(target) && !excluded?.has(target))) {
      types.set(type, { type, path: linkedPath, attributes: [], relationships: [], place })
      if (isMemberName(type)) warn(place, `the input only links to ${type}, so that type has no fields`)
    }
  }
  return [...types.values()].filter(({ type, place }) => {
    if (!isMemberName(type))
      warn(place, `${JSON.stringify(type)} is not a legal type; it is left out, and decodes unchecked`)
    return isMemberName(type)
  })
}

function guessTarget(field: RelationshipDraft, byStem: ReadonlyMap<string, string>): string | undefined {
  const words = wordsOf(field.name)
  // The last words name the kind: parentCategory is a category.
  const endings = words.map((_, index) => words.slice(index).join('-'))
  const names = [...field.clues.map(subjectOf), ...endings]
  return names.map((name) => byStem.get(stemOf(name))).find(Boolean)
}

function settleRelationships(drafts: ResourceDraft[], warn: Warn): ResourceDraft[] {
  const types = new Set(drafts.map(({ type }) => type))
  // A type with no fields and no path may exist only in an example, and guessing it would gain nothing.
  const real = drafts.filter(
    (draft) => draft.path !== false || draft.attributes.length + draft.relationships.length > 0,
  )
  const byStem = new Map(real.map(({ type }) => [stemOf(type), type]))

  function settle(owner: string, given: RelationshipDraft): RelationshipDraft {
    const field = { ...given, targets: given.targets.filter((target) => types.has(target)) }
    const doubts: string[] = []
    if (field.many === undefined) {
      field.many = isPlural(field.name)
      field.nullable = true
      doubts.push(`no cardinality, so its name makes it ${field.many ? 'to-many' : 'to-one'}`)
    }
    if (field.targets.length === 0) {
      const guess = given.targets.length === 0 ? guessTarget(field, byStem) : undefined
      field.targets = guess ? [guess] : [...types]
      doubts.push(guess ? `no target, so its name makes that ${guess}` : 'no target, so it takes any type')
      // A relationship with one target refuses types that the schema lacks, unless it has this policy.
      if (!guess && types.size === 1) field.missing ??= 'identifier'
    } else if (field.targets.length < given.targets.length) field.missing ??= 'identifier'
    if (doubts.length > 0) warn(field.place, `${owner}.${field.name} has ${doubts.join(', and ')}`)
    return field
  }
  return drafts.map((draft) => ({
    ...draft,
    relationships: draft.relationships.map((field) => settle(draft.type, field)),
  }))
}

/** A slash at the end makes no other path. Of two types that have one path, the first that was seen there keeps it. */
function settlePaths(resources: Resource[], warn: Warn): void {
  const taken = new Set<string>()
  const stated = resources.filter(({ path }) => path)
  for (const resource of [...stated, ...resources.filter(({ path }) => path === undefined)]) {
    const path = resource.path || resource.type
    const bare = path.replace(/^\/+|\/+$/g, '')
    resource.path = taken.has(bare) ? false : path
    if (taken.has(bare))
      warn(resource.place, `another type has the path ${path}, so ${resource.type} has none`)
    taken.add(bare)
  }
}

function dropFalseInverses(resources: Resource[], warn: Warn): void {
  const types = new Map(resources.map((resource) => [resource.type, resource]))
  for (const { type, relationships } of resources) {
    const claims = new Set<string>()
    for (const field of relationships.filter(({ inverse }) => inverse !== undefined)) {
      const pointsBack = field.targets.every((target) => {
        const back = types.get(target)?.relationships.find(({ key }) => key === field.inverse)
        const claim = `${target}.${field.inverse}`
        const isFirst = claimName(claim, claims) === claim
        return isFirst && back?.targets.includes(type) && (back.inverse ?? field.key) === field.key
      })
      if (pointsBack) continue
      warn(field.place, `the inverse of ${type}.${field.name} does not point back, and is left out`)
      field.inverse = undefined
    }
  }
}

/** Fits drafts to what `defineSchema` accepts, and warns of each change. */
export function completeResources(
  drafts: ResourceDraft[],
  options: ReadOptions,
  warn: Warn,
  completion: Completion,
): Resource[] {
  const linked = withTargets(withHabitualFields(drafts, options), completion, warn)
  const sorted = linked
    .map((draft) => withHabitualPath(draft, options))
    .sort((left, right) => byText(left.type, right.type))
  const resources = settleRelationships(sorted, warn).map((draft) => assignKeys(draft, options.keyCase, warn))
  settlePaths(resources, warn)
  dropFalseInverses(resources, warn)
  return resources
}
