// The `meta` and error objects of a document about one resource type, which may declare its own.
import type { ErrorObject } from '../../spec/document.js'
import type { DefinitionOf, Get, OutputOf } from './field-types.js'
import type { DocumentTypesOf } from './model-types.js'

/** What the validator of this name among some options gives, or `Fallback` if there is none. */
export type OutputOr<Options, Name extends string, Fallback> = Options extends {
  [K in Name]: infer Validator
}
  ? OutputOf<Validator>
  : Fallback

type OwnTypes<S, Resource> = {
  meta: OutputOr<Resource, 'documentMeta', DocumentTypesOf<S>['meta']>
  links: DocumentTypesOf<S>['links']
  error: ErrorObject & OutputOr<Resource, 'error', DocumentTypesOf<S>['error']>
} & {}

/** The types of a document about one resource type, whose `documentMeta` and `error` outrank the schema's. */
export type DocumentTypesFor<S, Type, Resource = Get<DefinitionOf<S>, Type>> = [
  Extract<Resource, { documentMeta: object } | { error: object }>,
] extends [never]
  ? DocumentTypesOf<S>
  : OwnTypes<S, Resource>

/** The type of a model, or of the models in a list. */
export type TypeIn<Data> = Data extends readonly (infer Item)[] ? Get<Item, 'type'> : Get<Data, 'type'>
