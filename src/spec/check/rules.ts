/** The stable name of what a document got wrong. `docs/cli.md` says what each one asks. */
export type Rule =
  | 'top-level'
  | 'data-and-errors'
  | 'included-without-data'
  | 'request-data'
  | 'member-type'
  | 'missing-member'
  | 'unknown-member'
  | 'member-name'
  | 'type-name'
  | 'reserved-field'
  | 'shared-field-name'
  | 'empty-relationship'
  | 'empty-error'
  | 'link-name'
  | 'uri'
  | 'json-pointer'
  | 'error-status'
  | 'duplicate-resource'
  | 'full-linkage'
  | 'sparse-fieldset'
  | 'local-id'
  | 'atomic'
  | 'unreadable'
  | 'schema-type'
  | 'schema-field'
  | 'schema-required'
  | 'schema-value'
  | 'schema-linkage'
  | 'schema-access'

/** One way in which a document breaks JSON:API 1.1, or a schema. */
export interface Breach {
  /** A JSON pointer to the member at fault, or to the object that lacks one. The root is `''`. */
  pointer: string
  rule: Rule
  message: string
}

/** What a document is: a response, or the body of a request of this kind. */
export type DocumentKind = 'response' | 'create' | 'update' | 'relationship' | 'operations'

export type Report = (rule: Rule, pointer: string, message: string) => void

const QUOTED_LENGTH = 60

/** Text from the document, short enough for a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text)
}
