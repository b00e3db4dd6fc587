import type { Origin, Reading } from '../../codec/model/origin.js'
import type { ResourceObject } from '../../spec/document.js'
import { asObject, getOwn } from '../../spec/json.js'
import type { Issue } from '../../spec/json-api-error.js'
import { toPointer } from '../../spec/pointer.js'
import type { Field } from '../definition/resource-type.js'
import { pathOf, type StandardIssue } from '../definition/standard-schema.js'

/** Gathers the problems of one document, and works out where each one is. */
export interface IssueLog {
  issues: Issue[]
  /** `path` leads on from the field, or else the resource, or else the document. */
  add(found: readonly StandardIssue[], origin?: Origin, field?: Field, ...path: PropertyKey[]): void
}

export function createIssueLog({ document, at }: Reading): IssueLog {
  const issues: Issue[] = []
  let pointers: Map<unknown, string> | undefined

  function pointerTo(resource: ResourceObject): string {
    pointers ??= new Map(
      (['included', 'data'] as const).flatMap((member): [unknown, string][] => {
        const value = document[member]
        return Array.isArray(value)
          ? value.map((entry, index) => [entry, `/${member}/${index}`])
          : [[value, `/${member}`]]
      }),
    )
    return pointers.get(resource) ?? ''
  }

  /** Of a repeated resource, the copy that supplied the field. */
  function holderOf({ resource, copies }: Origin, field: Field | undefined): ResourceObject {
    const supplier =
      field && copies?.find((copy) => getOwn(asObject(copy[field.place.member]), field.name) !== undefined)
    return supplier ?? copies?.[0] ?? resource
  }

  return {
    issues,
    add(found, origin, field, ...path): void {
      const base =
        at +
        (origin ? pointerTo(holderOf(origin, field)) : '') +
        (field ? toPointer(field.place.member, field.name) : '')
      const about = origin && { type: origin.resource.type, id: origin.model.id as string | undefined }
      for (const issue of found) {
        const pointer = base + toPointer(...path, ...pathOf(issue))
        issues.push({ message: issue.message, pointer, ...about, ...(field && { field: field.key }) })
      }
    },
  }
}
