export type { FieldShape } from './codec/filter-field.js'
export { django } from './query/dialects/django.js'
export { dotnet } from './query/dialects/dotnet.js'
export { drupal } from './query/dialects/drupal.js'
export { graphiti } from './query/dialects/graphiti.js'
export { json } from './query/dialects/json.js'
export { klaviyo } from './query/dialects/klaviyo.js'
export { ransack } from './query/dialects/ransack.js'
export { rsql } from './query/dialects/rsql.js'
export {
  and,
  contains,
  endsWith,
  eq,
  gt,
  gte,
  isNull,
  lt,
  lte,
  ne,
  not,
  oneOf,
  or,
  startsWith,
} from './query/filter-builders.js'
export type {
  Comparison,
  Condition,
  DialectContext,
  DialectName,
  Filter,
  FilterDialect,
  FilterNode,
  FilterTerm,
  FilterValue,
  NullTerm,
  Parameter,
  TextMatch,
  TextTerm,
} from './query/filter-tree.js'
