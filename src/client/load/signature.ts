// The signature of `client.load`.

import type { NoOptions } from '../../schema/definition/definition.js'
import type { DefinitionOf, Flat, IsLoose } from '../../schema/types/field-types.js'
import type { DocumentTypesOf, Selected } from '../../schema/types/model-types.js'
import type { IncludeInput } from '../../schema/types/query-types.js'
import type { ClientOptions, SendOptions } from '../options.js'
import type { JsonApiResponse } from '../response/response.js'

type FirstStep<Path> = Path extends `${infer Head}.${string}` ? Head : Path

type TypeOf<Models> = Models extends readonly (infer Item)[]
  ? TypeOf<Item>
  : Models extends { type: infer Type }
    ? Type
    : never

type WithFields<Model, Whole, Keys> = Flat<Omit<Model, Keys & string> & Pick<Whole, Keys & keyof Whole>>

/** Models whose relationships at the start of these paths are as a call with that `include` gives them. */
type Including<D, Models, Include extends readonly string[]> = Models extends readonly (infer Item)[]
  ? Including<D, Item, Include>[]
  : [IsLoose<D>, Models] extends [false, { type: infer Type }]
    ? WithFields<Models, Selected<D, Type, Include, NoOptions>, FirstStep<Include[number]>>
    : Models

export type LoadCall<S, D = DefinitionOf<S>> = <
  Models extends object,
  const Include extends readonly string[],
>(
  models: Models,
  include: IncludeInput<D, TypeOf<Models>, Include>,
  options?: SendOptions & Pick<ClientOptions, 'byIds'>,
) => Promise<JsonApiResponse<Including<D, Models, Include>, DocumentTypesOf<S>>>
