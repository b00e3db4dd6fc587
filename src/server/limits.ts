/** What one request may ask of a server. Going past a limit is a 400, or a 413 for the body. */
export interface Limits {
  /** Default: 10 MiB. */
  maxBodyBytes: number
  /** Values in a body, counting each item, member, list and object. Default: 250,000. */
  maxBodyValues: number
  /** Levels of nesting in a body or a filter. Default: 64. */
  maxDepth: number
  /** Relationships in one include, sort or filter path. Default: 8. */
  maxIncludeDepth: number
  /** Distinct steps in all the include paths, and keys in a sort. Default: 100. */
  maxPaths: number
  /** Resources in `included`. Default: 20,000. */
  maxIncluded: number
  /** Conditions and list items in a filter. Default: 1,000. */
  maxFilterSize: number
  /** The page size of a request that gives none. Default: 50. */
  pageSize: number
  /** Default: 1,000. */
  maxPageSize: number
  /** A longer to-many that was not asked for is sent with its links alone. Default: 100. */
  maxLinkage: number
  /** Operations in one atomic request. Default: 1,000. */
  maxOperations: number
}

export function toLimits(given: Partial<Limits> = {}): Limits {
  const maxPageSize = given.maxPageSize ?? Math.max(1000, given.pageSize ?? 0)
  return {
    maxBodyBytes: 10 * 1024 * 1024,
    maxBodyValues: 250_000,
    maxDepth: 64,
    maxIncludeDepth: 8,
    maxPaths: 100,
    maxIncluded: 20_000,
    maxFilterSize: 1000,
    pageSize: Math.min(50, maxPageSize),
    maxPageSize,
    maxLinkage: 100,
    maxOperations: 1000,
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
  }
}
