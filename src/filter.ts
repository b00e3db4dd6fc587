export type { FieldShape } from './codec/filter-field.js'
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
} from './filter/builders.js'
export { django } from './filter/dialects/django.js'
export { dotnet } from './filter/dialects/dotnet.js'
export { drupal } from './filter/dialects/drupal.js'
export { graphiti } from './filter/dialects/graphiti.js'
export { json } from './filter/dialects/json.js'
export { jsonapiResources } from './filter/dialects/jsonapi-resources.js'
export { klaviyo } from './filter/dialects/klaviyo.js'
export { ransack } from './filter/dialects/ransack.js'
export { rsql } from './filter/dialects/rsql.js'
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
} from './filter/tree.js'
