/** One field of a filter, as the schema sees it. */
export interface FilterField {
  /** The wire name of each step. */
  path: string[]
  /** Checks a value and gives its wire form. */
  toWire(value: unknown): unknown
  /** Whether the field can hold text. */
  isText: boolean
}
