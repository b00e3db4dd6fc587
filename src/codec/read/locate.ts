import type { ResourceObject } from '../../spec/document.js'
import { toPointer } from '../../spec/pointer.js'
import type { Reading } from '../model/origin.js'

/** The pointer into a resource, which is found by search so that only a failure pays for it. */
export function locate({ document, at }: Reading, resource: unknown, ...path: string[]): string {
  if (document.data === resource) return at + toPointer('data', ...path)
  for (const member of ['data', 'included'] as const) {
    const index = [document[member]].flat().indexOf(resource as ResourceObject)
    if (index >= 0) return at + toPointer(member, index, ...path)
  }
  return at
}
