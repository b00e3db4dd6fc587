// How Ransack and jsonapi.rb take the name of a filter apart.

/** The predicate at the end of a name. */
export const PREDICATE =
  /_((not_)?(i_)?(eq|matches|does_not_match|[lg]t|[lg]teq|in|cont|start|end)(_any|_all)?|(not_)?(true|false|null)|present|blank)$/

/** jsonapi.rb cuts these off a name as aggregates, and then drops the condition: `page_count` would be `page`. */
export const AGGREGATE_END = /_(count|count_distinct|sum|avg|min|max)$/

/** The name of a parameter. An `_or_` with no field after it says nothing, and shields the end of the attribute. */
export function toSearchName(attribute: string, predicate: string): string {
  return `filter[${attribute}${AGGREGATE_END.test(attribute) ? '_or_' : ''}_${predicate}]`
}
