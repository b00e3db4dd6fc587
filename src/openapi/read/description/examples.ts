import { isObject } from '../../../spec/json.js'
import type { NamedInput } from '../api.js'
import { objectAt, type Source } from './source.js'

function isResponse(example: unknown): boolean {
  const data = isObject(example) ? [example.data].flat() : []
  return (
    data.length > 0 &&
    data.every((one) => isObject(one) && typeof one.type === 'string' && isObject(one.attributes))
  )
}

/** The examples of successful responses that hold resources. Descriptions made from tests have nothing else. */
export function findExamples(source: Source): NamedInput[] {
  const below = (node: unknown, key: string): unknown[] => Object.values(objectAt(node, key))
  return below(source.root, 'paths')
    .flatMap((item) => Object.values(source.follow(item)))
    .flatMap((operation) => Object.entries(objectAt(operation, 'responses')))
    .flatMap(([code, response]) => (code.startsWith('2') ? below(source.follow(response), 'content') : []))
    .filter(isObject)
    .flatMap((media) => [
      media.example,
      objectAt(media, 'schema').example,
      ...below(media, 'examples').map((example) => source.follow(example).value),
    ])
    .filter(isResponse)
    .map((value) => ({ name: source.placeOf(value), value }))
}
