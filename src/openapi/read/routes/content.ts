// Works out what a request or a reply holds: resources, plain JSON, a form or a file.
import type { DataContent, OtherContent, RouteContent } from '../../../schema/routes/table.js'
import { isObject } from '../../../spec/json.js'
import { MEDIA_TYPE } from '../../../spec/media-type.js'
import { alternativesOf } from '../description/json-schema/choices.js'
import { isList, propertiesOf, textOf, typesOf } from '../description/json-schema/view.js'
import { type Content, documentsOf, isRelationshipRoute, type Message } from '../description/operations.js'
import { type Example, hasSampleFields } from '../description/resources/examples.js'
import { attributeNamesOf, hasFields, type Sighting } from '../description/resources/sightings.js'
import type { Outline } from './outline.js'

/** What the schemas and the examples of each message have as primary data. */
export interface Evidence {
  primaries: ReadonlyMap<Message, readonly Sighting[]>
  examples: ReadonlyMap<Message, readonly Example[]>
}

/** A message in the one media type that a call will use. */
export interface Chosen {
  content: RouteContent
  media: Content
}

const USUAL_MEDIA_TYPES = new Map([
  ['one', MEDIA_TYPE],
  ['many', MEDIA_TYPE],
  ['document', MEDIA_TYPE],
  ['json', 'application/json'],
  ['form', 'application/x-www-form-urlencoded'],
  ['multipart', 'multipart/form-data'],
])

const DOCUMENT_MEMBER = /^(meta|links|jsonapi|errors|included|atomic:\w+)$/

function isLinkage(sighting: Sighting): boolean {
  return isRelationshipRoute(sighting.route)
    ? attributeNamesOf(sighting).length === 0
    : !hasFields(sighting.view)
}

function cardinalitiesOf(witnesses: readonly { many: boolean }[]): Set<DataContent['kind']> {
  return new Set(witnesses.map(({ many }) => (many ? 'many' : 'one')))
}

/** Whether a list is sent. Where the schema and an example disagree, the path decides. A schema may allow both. */
function readCardinality(
  sightings: readonly Sighting[],
  examples: readonly Example[],
): Pick<DataContent, 'kind' | 'guessed'> | undefined {
  const [described, alternative] = cardinalitiesOf(sightings)
  if (alternative) return undefined
  const shown = cardinalitiesOf(described ? examples.filter(({ primary }) => primary.length > 0) : examples)
  const [kind = 'one', other] = new Set([...(described ? [described] : []), ...shown])
  if (!other) return { kind }
  const { method, path = '' } = examples[0]?.operation ?? {}
  if (method !== 'get') return undefined
  return { kind: path.endsWith('}') ? 'one' : 'many', guessed: true }
}

function toDataContent(message: Message, evidence: Evidence, { bound }: Outline): RouteContent | undefined {
  const sightings = evidence.primaries.get(message) ?? []
  const examples = evidence.examples.get(message) ?? []
  if (sightings.length + examples.length === 0) return undefined
  const isReply = message.status !== undefined
  // What is sent follows the schema, which the server checks it by.
  const cardinality = readCardinality(sightings, isReply || sightings.length === 0 ? examples : [])
  if (!cardinality) return { kind: 'document' }
  const samples = examples.flatMap(({ primary }) => primary)
  const types = [...new Set([...sightings.flatMap((one) => one.types), ...samples.map(({ type }) => type)])]
  const content: DataContent = {
    ...cardinality,
    types: types.every((type) => bound.types.has(type)) ? types : [],
  }
  if (isReply && samples.length === 0 && sightings.some(({ isGuess }) => isGuess)) content.guessed = true
  const isShown = sightings.length + samples.length > 0
  if (isShown && sightings.every(isLinkage) && !samples.some(hasSampleFields)) content.linkage = true
  const mayBeEmpty = sightings.some(({ nullable }) => nullable) || examples.some(({ isEmpty }) => isEmpty)
  if (content.kind === 'one' && mayBeEmpty) content.nullable = true
  return content
}

/** Whether JSON without resources is still a JSON:API document, such as one that has only `meta`. */
function isBareDocument({ mediaType, view, examples: [example] }: Content): boolean {
  if (!mediaType.startsWith(MEDIA_TYPE) || (view && isList(view)) || Array.isArray(example)) return false
  if (view && typesOf(view)?.includes('object') === false) return false
  const listed = (view ? alternativesOf(view) : []).flatMap((one) => [...propertiesOf(one).keys()])
  const names = [...listed, ...Object.keys(isObject(example) ? example : {})]
  return (
    names.every((name) => DOCUMENT_MEMBER.test(name)) &&
    (names.length === 0 || names.some((name) => /^(meta|atomic:)/.test(name)))
  )
}

function isFile({ view, mediaType }: Content): boolean {
  if (!view) return mediaType.startsWith('*/*')
  return textOf(view, 'format') === 'binary' || !!typesOf(view)?.includes('file')
}

function kindOfOther(media: Content): OtherContent['kind'] {
  const { mediaType } = media
  if (mediaType.startsWith('multipart/form-data')) return 'multipart'
  if (mediaType.startsWith('application/x-www-form-urlencoded')) return 'form'
  return /^text\/|[/+](xml|yaml)\b/.test(mediaType) && !isFile(media) ? 'text' : 'bytes'
}

function withMediaType(content: RouteContent, media: Content): Chosen {
  const isStated = !media.mediaType.includes('*') && media.mediaType !== USUAL_MEDIA_TYPES.get(content.kind)
  return { content: isStated ? { ...content, mediaType: media.mediaType } : content, media }
}

/** JSON:API comes before other JSON, and that before anything else. There is nothing for a message without a body. */
export function chooseContent(message: Message, evidence: Evidence, outline: Outline): Chosen | undefined {
  const documents = documentsOf(message).filter((media) => !isFile(media))
  const json = documents.find(({ mediaType }) => mediaType === MEDIA_TYPE) ?? documents[0]
  if (json) {
    const data = toDataContent(message, evidence, outline)
    return withMediaType(data ?? { kind: isBareDocument(json) ? 'document' : 'json' }, json)
  }
  const [other] = message.contents
  return other && withMediaType({ kind: kindOfOther(other) }, other)
}
