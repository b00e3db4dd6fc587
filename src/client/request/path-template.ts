import { getOwn } from '../../spec/json.js'
import { toSegment } from '../../spec/path-segment.js'

/** The value for each `{name}` of a path. */
export type PathValues = Readonly<Record<string, string | number | bigint>>

/** Fills in each `{name}` that stands before the query, escaped so that it stays within its segment. */
export function fillPath(template: string, values: PathValues): string {
  return template.replace(/^[^?#]*/, (path) =>
    path.replace(/\{([^{}]+)\}/g, (whole, name: string) => toSegment(getOwn(values, name), whole)),
  )
}
