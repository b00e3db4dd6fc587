/** Whether sending uses a body up, as it does a stream or an iterator. Such a body is never sent again. */
export function isOneShot(body: unknown): boolean {
  const object = Object(body)
  return ['getReader', 'pipe', 'next', Symbol.asyncIterator].some((member) => member in object)
}
