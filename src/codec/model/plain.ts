// The type of what `toPlain` makes of a model.
import type { JsonObject } from '../../spec/json.js'
import type { Identifier } from './model.js'

type Method = (...args: never) => unknown

/** An instance, such as a `Date`, takes the wire form that its codec gives it, which the model's type does not know. */
type PlainAttribute<Value> = Value extends bigint
  ? string
  : Value extends readonly unknown[]
    ? { [Index in keyof Value]: PlainAttribute<Value[Index]> }
    : Value extends object
      ? PlainMembers<Value>
      : Value

type PlainMembers<Value> = [Extract<Value[keyof Value], Method>] extends [never]
  ? { [Key in keyof Value]: PlainAttribute<Value[Key]> }
  : unknown

type Below<Paths, Key extends string> = Paths extends `${Key}.${infer Rest}` ? Rest : never

/** `Paths` is `undefined` where none were given, and `string` where they are not known until run time. */
type PlainRelated<Related extends Identifier, Key extends string, Paths> = undefined extends Paths
  ? Plain<Related>
  : string extends Paths
    ? Plain<Related, string> | Identifier<Related['type']>
    : [Extract<Paths, Key | `${Key}.${string}`>] extends [never]
      ? Identifier<Related['type']>
      : Plain<Related, Below<Paths, Key>>

type PlainItem<Value, Key extends string, Paths> = Value extends Identifier
  ? PlainRelated<Value, Key, Paths>
  : PlainAttribute<Value>

type PlainField<Value, Key extends string, Paths> = Value extends readonly unknown[]
  ? { [Index in keyof Value]: PlainItem<Value[Index], Key, Paths> }
  : PlainItem<Value, Key, Paths>

/** The paths of an `include` option, where the compiler knows them one by one. */
export type PathsOf<Include> = Include extends readonly [] | readonly [string, ...string[]]
  ? Include[number]
  : Include extends undefined
    ? undefined
    : string

/** A model after `toPlain`. If its attributes are JSON values, it fits the model's own type. */
export type Plain<M, Paths = undefined> = {
  -readonly [Key in keyof M]: PlainField<M[Key], Key & string, Paths>
} & JsonObject
