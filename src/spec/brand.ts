/**
 * Makes `instanceof` hold also for an instance of another copy of this package, since one program may load both the
 * ES modules and the CommonJS ones. A subclass keeps the ordinary test.
 */
export function brand(base: { prototype: object }, name: string): void {
  const key = Symbol.for(`jsonapi-kit.${name}`)
  Object.defineProperty(base.prototype, key, { value: true })
  Object.defineProperty(base, Symbol.hasInstance, {
    value(this: unknown, candidate: unknown): boolean {
      if (this !== base) return Function.prototype[Symbol.hasInstance].call(this, candidate)
      return typeof candidate === 'object' && candidate !== null && key in candidate
    },
  })
}
