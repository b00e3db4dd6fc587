import type { FilterNode } from '../../filter/tree.js'
import type { AttributeField, ResourceType } from '../../schema/definition/resource-type.js'
import { getOwn } from '../../spec/json.js'
import { writeAttribute } from '../attribute-value.js'
import type { Entry } from '../exchange.js'
import { badRequest } from '../http-error.js'
import { readFilterValue } from '../request/filter/value.js'
import type { SortKey } from '../source.js'

// A cursor holds a resource's sort values and id, so it keeps its place when resources come and go.

function attributeOf(type: ResourceType, { path }: SortKey): AttributeField | undefined {
  return type.attributes.find(({ key }) => key === path[0])
}

function signatureOf(sort: readonly SortKey[]): string {
  return sort.map(({ path, descending }) => (descending ? '-' : '') + path[0]).join()
}

export function toCursor(entry: Entry, sort: readonly SortKey[]): string {
  const values = sort.map((key) => {
    const attribute = attributeOf(entry.type, key)
    const value = attribute ? (getOwn(entry.resource, attribute.key) ?? null) : entry.id
    const written = attribute && value !== null ? writeAttribute(attribute, value) : undefined
    return written && !written.issues ? written.value : value
  })
  const text = JSON.stringify([signatureOf(sort), ...values])
  const binary = Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join('')
  return btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')
}

/** The sort values in a cursor, in the model's form. */
export function fromCursor(
  cursor: string,
  type: ResourceType,
  sort: readonly SortKey[],
  parameter: string,
): unknown[] {
  try {
    const bytes = Uint8Array.from(atob(cursor.replaceAll('-', '+').replaceAll('_', '/')), (char) =>
      char.charCodeAt(0),
    )
    const [signature, ...given] = JSON.parse(new TextDecoder().decode(bytes)) as unknown[]
    const values = sort.map((key, index) =>
      given[index] === null ? null : readFilterValue(attributeOf(type, key), [given[index]]),
    )
    if (signature === signatureOf(sort) && !values.includes(undefined)) return values
  } catch {
    // It is refused below, like any other text that this server did not make.
  }
  throw badRequest('The cursor is not one that this server made for this sort', { parameter })
}

/** What holds for the resources that come after these sort values. Nulls sort as the largest value. */
export function after(sort: readonly SortKey[], values: readonly unknown[]): FilterNode {
  const ties: FilterNode[] = []
  const filters = sort.flatMap(({ path, descending }, index): FilterNode[] => {
    const value = values[index]
    const isNull: FilterNode = { op: 'isNull', path }
    let beyond: FilterNode[]
    if (value === null) beyond = descending ? [{ op: 'not', filter: isNull }] : []
    else if (descending) beyond = [{ op: 'lt', path, value }]
    else beyond = path[0] === 'id' ? [{ op: 'gt', path, value }] : [{ op: 'gt', path, value }, isNull]
    const branches = beyond.map(
      (filter): FilterNode => (ties.length > 0 ? { op: 'and', filters: [...ties, filter] } : filter),
    )
    ties.push(value === null ? isNull : { op: 'eq', path, value })
    return branches
  })
  return { op: 'or', filters }
}
