import type { Meta } from '../../spec/document.js'
import type { Identifier } from './model.js'

type NewLink<Type extends string> = Identifier<Type> & { meta?: Meta; '@meta'?: Meta }

type Linked<Value> = Value extends Identifier<infer Type> ? Value | NewLink<Type> : Value

type Relinked<Value> = Value extends Identifier[] ? Linked<Value[number]>[] : Linked<Value>

/**
 * A model whose included relationships may also be set to a bare `{ type, id }`. Reading one then needs `isLoaded`.
 *
 * @example const draft: Draft<typeof article> = track(article); draft.author = { type: 'people', id: '9' }
 */
export type Draft<M> = { -readonly [Key in keyof M]: Relinked<M[Key]> }
