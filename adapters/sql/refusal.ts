// What PostgreSQL refuses because of the request is the client's mistake, and the error points at its field.

import type { Field } from '../../src/schema/definition/resource-type.js'
import { badRequest, conflict, forbidden, HttpError, quote } from '../../src/server/http-error.js'
import { pointerTo } from '../../src/server/request/write.js'
import type { Table } from './mapping/mapping.js'

/** What node-postgres and PGlite put on an error. */
export interface DatabaseError {
  code?: unknown
  table?: string
  column?: string
  constraint?: string
  detail?: string
  cause?: unknown
}

interface Violation {
  status: number
  /** What is said of a field. It never has a value, which may be another user's. */
  ofField: string
  ofWrite: string
}

const DUPLICATE = 'This would repeat what another resource has'

const VIOLATIONS: Record<string, Violation> = {
  23502: { status: 422, ofField: 'is required', ofWrite: 'This would leave out a value that is required' },
  23503: {
    status: 409,
    ofField: 'refers to something that does not exist',
    ofWrite: 'This would break a reference between resources',
  },
  23505: { status: 409, ofField: 'is taken already', ofWrite: DUPLICATE },
  23514: {
    status: 422,
    ofField: 'is not a value that is allowed',
    ofWrite: 'One of the values is not allowed',
  },
  '23P01': { status: 409, ofField: 'clashes with that of another resource', ofWrite: DUPLICATE },
}

/** By column, where each field is in the table's own row. */
function fieldsByColumn({ attributes, links }: Table): Map<string, Field> {
  const fields = new Map<string, Field>([...attributes].map(([field, { name }]) => [name, field]))
  for (const link of [...links.values()].flat()) {
    if (link.place === 'owner') fields.set(link.member.name, link.near.field)
  }
  return fields
}

function columnsAtFault(table: Table, { column, constraint = '', detail = '' }: DatabaseError): string[] {
  if (column) return [column]
  const known = table.constraints.find(({ name }) => name === constraint)
  if (known) return known.columns
  // An index, or a constraint that is newer than the mapping: "Key (lower(email))=(…)", or "users_email_check".
  const key = /\((.*?)\)=\(/.exec(detail)?.[1]
  if (key) return key.match(/[\p{L}\d_]+/gu) ?? []
  return [...fieldsByColumn(table).keys()].filter((name) => `_${constraint}_`.includes(`_${name}_`))
}

function toViolation(error: DatabaseError, violation: Violation, table: Table | undefined): HttpError {
  const columns = table && error.table === table.bareName ? columnsAtFault(table, error) : []
  if (error.code === '23505' && columns.length === 1 && columns[0] === table?.id.name)
    return conflict('A resource with this id exists already', { pointer: '/data/id' })
  const fields = table ? columns.flatMap((name) => fieldsByColumn(table).get(name) ?? []) : []
  const errors = fields.map((field) => ({
    detail: `${quote(field.name)} ${violation.ofField}`,
    source: { pointer: pointerTo(field) },
  }))
  const whole = { detail: violation.ofWrite, source: { pointer: '/data' } }
  return new HttpError(violation.status, errors.length > 0 ? errors : whole)
}

/** Whether an empty column is one that no client can set. */
function isServersToFill({ table: name, column = '' }: DatabaseError, table: Table): boolean {
  return name === table.bareName && fieldsByColumn(table).get(column)?.readOnly !== false
}

function codeOf(error: unknown): string {
  return `${(error as DatabaseError | undefined)?.code}`
}

/** The error to throw for one of a write. `table` is given where the request's `data` is a resource of it. */
export function toWriteRefusal(error: unknown, table?: Table): unknown {
  const code = codeOf(error)
  if (code === '23502' && table && isServersToFill(error as DatabaseError, table)) return error
  const violation = VIOLATIONS[code === '23001' ? '23503' : code]
  if (violation) return toViolation(error as DatabaseError, violation, table)
  const isOwnId = code === '428C9' && (error as Error).message.includes(`"${table?.id.name}"`)
  if (isOwnId) return forbidden('This server makes the ids itself', { pointer: '/data/id' })
  // 54000 is a value too long for its index.
  if (!code.startsWith('22') && code !== '54000') return error
  return new HttpError(422, {
    detail: 'The database cannot hold one of the values',
    source: { pointer: '/data' },
  })
}

export function toReadRefusal(error: unknown): unknown {
  if (!codeOf(error).startsWith('22')) return error
  return badRequest('The filter or the cursor has a value that its field cannot be compared with')
}
