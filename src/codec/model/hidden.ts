// What an object carries out of sight of JSON, of a spread and of a test's comparison.
//
// It is a property, not a WeakMap entry, so that it is found through a Proxy. Its key is a registered symbol, so that
// another copy of this package finds it. Its value is behind a function, which Vue, MobX, Svelte and Immer leave alone
// where they would wrap, copy or freeze an object.

/** What is hidden on one object. */
export type Hidden = Record<symbol, (() => unknown) | undefined>

/** Keeps what is hidden apart from the objects, where they may have no symbols. */
export interface HidingPlace {
  open(object: object): Hidden
  find(object: unknown): Hidden | undefined
}

let place: HidingPlace | undefined

export function hideIn(other: HidingPlace): void {
  place = other
}

export function hide(object: object, key: symbol, value: unknown): void {
  Object.defineProperty(place?.open(object) ?? object, key, { value: () => value })
}

export function reveal<Value>(object: unknown, key: symbol): Value | undefined {
  const holder = place?.find(object) ?? (object as Hidden | undefined)
  return holder?.[key]?.() as Value | undefined
}
