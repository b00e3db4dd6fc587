/** What a schema knows of the path of a condition. */
export interface FieldShape {
  /** The kind of each leading step that is a relationship. With one for every step, the path ends in one. */
  relationships: readonly ('toOne' | 'toMany')[]
  /** Whether one resource can have several values there: behind a to-many, or in an array. */
  isMany: boolean
  /** Whether the field's wire form is an ISO 8601 timestamp. */
  isTimestamp: boolean
  /** Set where the field holds nothing but these. */
  format?: 'integer' | 'uuid' | undefined
  /** Every value that the field can have, if it is a zod enum. */
  choices?: readonly unknown[] | undefined
}

/** One field of a filter, as the schema sees it. */
export interface FilterField {
  /** The wire name of each step. */
  path: string[]
  shape: FieldShape
  /** Whether the field holds text that is the same in a model and on the wire. */
  isText: boolean
  /** Checks a value and gives its wire form. */
  toWire(value: unknown): unknown
}
