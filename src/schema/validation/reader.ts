// Validates one document against a schema, as the codec hands it each resource.

import type { Body } from '../../codec/model/model.js'
import type { Origin, Reading } from '../../codec/model/origin.js'
import type { Expectation, Linker, SchemaReader } from '../../codec/schema-binding.js'
import type { ErrorObject } from '../../spec/document.js'
import { agreed, ownersOf } from '../definition/field-path.js'
import type { MemberValidators, ResourceType, ResourceTypes } from '../definition/resource-type.js'
import { checkIncludes } from './check-includes.js'
import { createIssueLog, type IssueLog } from './issue-log.js'
import { validationError } from './issues.js'
import { readFields, readMembers } from './read-fields.js'
import { toRequestScope } from './request-scope.js'
import type { Validator } from './validator.js'

/** What a reader needs of the schema. */
export interface ReaderSchema {
  types: ResourceTypes
  members: MemberValidators
  error: Validator | undefined
}

/** The type that a document is about, whose own `documentMeta` and `error` outrank the schema's. */
function subjectOf(
  types: ResourceTypes,
  { document }: Reading,
  expectation: Expectation,
): ResourceType | undefined {
  const first = Array.isArray(document.data) ? document.data[0] : document.data
  return types.get(expectation.queryType ?? expectation.type ?? first?.type ?? '')
}

function documentMembers({ members }: ReaderSchema, subject: ResourceType | undefined): MemberValidators {
  if (!subject?.documentMeta) return members
  return [['meta', subject.documentMeta], ...members.filter(([member]) => member !== 'meta')]
}

function readErrorObjects(
  errors: readonly ErrorObject[],
  validator: Validator | undefined,
  log: IssueLog,
): void {
  for (const [index, error] of errors.entries()) {
    const result = validator?.read(error)
    if (result?.issues) log.add(result.issues, undefined, undefined, 'errors', index)
    else Object.assign(error, result?.value)
  }
}

export function createReader(
  schema: ReaderSchema,
  reading: Reading,
  expectation: Expectation,
  link: Linker,
): SchemaReader {
  const { types } = schema
  const scope = toRequestScope(types, reading, expectation)
  const log = createIssueLog(reading)
  const fieldReading = { types, scope, log, link }
  const linkage = new Set<unknown>(scope.identifiers ? [reading.document.data].flat() : [])

  return {
    fill(origin: Origin): boolean {
      const type = types.get(origin.resource.type)
      if (!type || (linkage.size > 0 && linkage.has(origin.resource))) return false
      readFields(origin, type, fieldReading)
      return true
    },
    keyOf(name: string, pointer: string): string | undefined {
      const owners = ownersOf(types, expectation.typeAt?.(pointer) ?? expectation.type)
      const fields = owners.flatMap((owner) => owner.byName.get(name) ?? [])
      return agreed(fields, 'key')
    },
    finish(body: Body<unknown>): void {
      const subject = scope.identifiers ? undefined : subjectOf(types, reading, expectation)
      const isFailure = 'errors' in reading.document && !body.data
      // The declared members describe a success; a failure has its own.
      if (isFailure) readErrorObjects(body.errors, subject?.error ?? schema.error, log)
      else if (!reading.at) Object.assign(body, readMembers(documentMembers(schema, subject), body, log))
      // At a relationship's URL, include paths start from its owner, which is not in the document.
      if (!scope.identifiers) checkIncludes(types, body.data, scope, log)
      if (log.issues.length === 0) return
      if (expectation.onInvalid) expectation.onInvalid(validationError(log.issues))
      // A failure stays the server's whatever its body, so a misfit in one is only told.
      else if (!isFailure) throw validationError(log.issues)
    },
  }
}
