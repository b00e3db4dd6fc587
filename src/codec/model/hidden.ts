// What an object carries out of sight of JSON, of a spread and of a test's comparison.
//
// It is a property, not a WeakMap entry, so that it is found through a Proxy. Its key is a registered symbol, so that
// another copy of this package finds it. Its value is behind a function, which Vue, MobX, Svelte and Immer leave alone
// where they would wrap, copy or freeze an object.

export function hide(object: object, key: symbol, value: unknown): void {
  Object.defineProperty(object, key, { value: () => value })
}

export function reveal<Value>(object: unknown, key: symbol): Value | undefined {
  return (object as Record<symbol, (() => Value) | undefined> | undefined)?.[key]?.()
}
