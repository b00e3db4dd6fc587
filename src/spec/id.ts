/** Whether a value can stand for an id without loss: text, or an integer whose digits are exact. */
export function isId(value: unknown): value is string | number | bigint {
  return typeof value === 'string' || typeof value === 'bigint' || Number.isSafeInteger(value)
}
