import { isDeepStrictEqual } from 'node:util'

const list = (value) => (Array.isArray(value) ? value : value ? [value] : [])
const keyOf = ({ type, id }) => `${type}/${id}`

/** Whether models hold the attributes and, `steps` relationships deep, the related resources of a document.
 * A link back to the type that it came from is not followed, since one peer cuts cycles there. */
export function isReadRight(models, document, steps = 2) {
  const resources = new Map(
    [...list(document.included), ...list(document.data)].map((each) => [keyOf(each), each]),
  )
  function holds(model, resource, depth, parent) {
    const attributes = Object.entries(resource.attributes ?? {}).filter(
      ([name]) => name !== 'type' && name !== 'id',
    )
    if (!attributes.every(([name, value]) => isDeepStrictEqual(model?.[name], value))) return false
    return Object.entries((depth > 0 && resource.relationships) || {}).every(([name, { data }]) =>
      list(data).every((identifier, index) => {
        const target = resources.get(keyOf(identifier))
        // kitsu-core wraps each relationship in `data`.
        return (
          !target ||
          target.type === parent?.type ||
          holds(list(model?.[name]?.data ?? model?.[name])[index], target, depth - 1, resource)
        )
      }),
    )
  }
  return list(document.data).every((resource, index) => holds(list(models)[index], resource, steps))
}

/** Whether text has each resource of a document once, with its attributes and linkage. */
export function isWrittenRight(text, document) {
  const { data, included } = JSON.parse(text)
  const written = new Map([...data, ...included].map((each) => [keyOf(each), each]))
  const linkageOf = (relationship) => list(relationship?.data).map(keyOf).join()
  return [...document.data, ...document.included].every((resource) => {
    const { attributes, relationships } = written.get(keyOf(resource)) ?? {}
    return (
      Object.entries(resource.attributes).every(([name, value]) =>
        isDeepStrictEqual(attributes?.[name], value),
      ) &&
      Object.entries(resource.relationships).every(
        ([name, each]) => linkageOf(relationships?.[name]) === linkageOf(each),
      )
    )
  })
}
