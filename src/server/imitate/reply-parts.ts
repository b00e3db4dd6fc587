// Small parts that the imitations build their errors and links from.

import type { ErrorObject } from '../../spec/document.js'

const FIELD_POINTER = /\/(?:attributes|relationships)\/(.+)$/

/** The steps from a resource to the value that an error is about. There are none if it is about no field. */
export function fieldStepsOf({ source }: ErrorObject): string[] {
  return FIELD_POINTER.exec(source?.pointer ?? '')?.[1]?.split('/') ?? []
}

export function isInvalidValue({ status }: ErrorObject): boolean {
  return status === '422'
}

/** The members that have a value. */
export function present<Value>(members: Record<string, Value | undefined>): Record<string, Value> {
  return Object.fromEntries(
    Object.entries(members).filter((entry): entry is [string, Value] => entry[1] !== undefined),
  )
}
