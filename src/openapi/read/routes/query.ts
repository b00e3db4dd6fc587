// Sorts the parameters of an operation into the options of a call: include, sort, filter, page and params.
import type { Route } from '../../../schema/routes/table.js'
import { enumShape, membersOf, namedType, type Property } from '../values/shape.js'
import { type Placed, toOptionProperties } from './option-tree.js'
import { ANY_NAME, type QueryParameter } from './parameters.js'
import { type QueryScope, sentFor, toFilterKeys, toModelPath, toSortKey } from './spelling.js'

export interface Query {
  route: Pick<Route, 'include' | 'arrayFormat' | 'separators'>
  typed: Property[]
}

const TEXT = namedType('string')

/** A description that takes any parameter at all leaves every option open. */
const OPEN: Property[] = [
  { name: 'include', shape: TEXT, optional: false },
  { name: 'sort', shape: TEXT, optional: false },
  { name: 'filter', shape: namedType('object | string'), optional: true },
  { name: 'page', shape: namedType('object | string | number'), optional: true },
  { name: 'params', shape: namedType('object'), optional: true },
]

/** The values that a parameter lists, or nothing if it takes any. */
function listedValuesOf({ shape }: QueryParameter): string[] | undefined {
  const forms = membersOf(shape).map(({ form }) => form)
  if (forms.some(({ kind }) => kind !== 'enum' && kind !== 'array')) return undefined
  const values = forms.flatMap((form) => (form.kind === 'enum' ? form.values : []))
  const items = values
    .flatMap((value) => `${value}`.split(','))
    .map((item) => item.trim())
    .filter(Boolean)
  return items.length > 0 ? items : undefined
}

function readInclude(parameter: QueryParameter, scope: QueryScope): Query {
  const listed = listedValuesOf(parameter)
  const spellings = new Map<string, string>()
  for (const path of listed ?? []) {
    const key = toModelPath(path, scope)
    spellings.set(spellings.has(key) ? path : key, path)
  }
  const irregular = [...spellings].filter(
    ([key, path]) => sentFor({ include: [key] }, scope) !== `include=${path}`,
  )
  return {
    route: irregular.length > 0 ? { include: Object.fromEntries(irregular) } : {},
    typed: [
      { name: 'include', shape: listed ? enumShape(spellings.keys(), 'include') : TEXT, optional: false },
    ],
  }
}

/** There is nothing if a listed key cannot be said. `sort` is then one of the `params`. */
function readSort(parameter: QueryParameter, scope: QueryScope): Property | undefined {
  const keys = listedValuesOf(parameter)?.map((listed) => toSortKey(listed, scope))
  if (keys && !keys.every((key) => key !== undefined)) return undefined
  return { name: 'sort', shape: keys ? enumShape(keys, 'sort') : TEXT, optional: false }
}

/** A parameter that `filter` or `page` cannot spell goes into `params`, under its whole name. */
function place(parameter: QueryParameter, scope: QueryScope): Placed {
  const { name } = parameter
  const [, family, brackets = ''] = /^(filter|page)((?:\[[^[\]]+\])*)$/.exec(name) ?? []
  const listed = brackets ? brackets.slice(1, -1).split('][') : []
  const needsSpelling = family === 'filter' && listed.length > 0 && listed.at(-1) !== ANY_NAME
  const keys = needsSpelling ? toFilterKeys(listed, scope) : listed
  if (family && keys) return { parameter, keys: [family, ...keys] }
  const open = `[${ANY_NAME}]`
  return {
    parameter,
    keys: name.endsWith(open) ? ['params', name.slice(0, -open.length), ANY_NAME] : ['params', name],
  }
}

/** The name of a list in `separators`, where `params` has none of its own. */
function nameOf({ keys }: Placed): string {
  const [first, ...rest] = keys[0] === 'params' ? keys.slice(1) : keys
  return `${first}${rest.map((key) => `[${key}]`).join('')}`
}

function listFormatOf(placed: Placed[]): Query['route'] {
  const lists = placed.filter(({ parameter }) => parameter.separator)
  if (lists.length === 0) return {}
  const usual = lists.some(({ parameter }) => parameter.separator === 'repeat') ? 'repeat' : ','
  const others = lists.filter(({ parameter }) => parameter.separator !== usual)
  const separators = Object.fromEntries(others.map((one) => [nameOf(one), `${one.parameter.separator}`]))
  return { arrayFormat: usual === ',' ? 'comma' : usual, ...(others.length > 0 && { separators }) }
}

/** The option `fields` takes every type of the schema at every route. */
function isFieldset({ name }: QueryParameter, { bound }: QueryScope): boolean {
  const type = /^fields\[(.+)\]$/.exec(name)?.[1]
  return type === ANY_NAME || bound.types.has(type ?? '')
}

export function readQuery(parameters: QueryParameter[], scope: QueryScope): Query {
  const named = (wanted: string): QueryParameter | undefined => parameters.find(({ name }) => name === wanted)
  const [listedInclude, listedSort] = [named('include'), named('sort')]
  const include = listedInclude && readInclude(listedInclude, scope)
  const sort = listedSort && readSort(listedSort, scope)
  const placed = parameters
    .filter((one) => one !== listedInclude && !(one === listedSort && sort) && !isFieldset(one, scope))
    .map((parameter) => place(parameter, scope))
  const typed = [...(include?.typed ?? []), ...(sort ? [sort] : []), ...toOptionProperties(placed)]
  const open = named(ANY_NAME) ? OPEN.filter(({ name }) => !typed.some((one) => one.name === name)) : []
  return { route: { ...include?.route, ...listFormatOf(placed) }, typed: [...typed, ...open] }
}
