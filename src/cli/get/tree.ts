import { isPlainObject, type JsonObject } from '../../spec/json.js'
import { harmless } from '../output/terminal.js'

/** The SGR code of each kind of text. */
const COLOURS = { resource: '1;36', text: '32', scalar: '33', faint: '2' }

type Paint = (colour: keyof typeof COLOURS, text: string) => string

/** One line of the tree, and the values below it. */
interface Branch {
  label: string
  children: { name?: string; value: unknown }[]
}

const MAX_INLINE = 60

function isNested(value: unknown): value is JsonObject | unknown[] {
  return Array.isArray(value) || isPlainObject(value)
}

function scalarOf(value: unknown, paint: Paint): string {
  if (typeof value === 'string') return paint('text', harmless(JSON.stringify(value)))
  return paint(value === null ? 'faint' : 'scalar', `${value}`)
}

function childrenOf(object: JsonObject): Branch['children'] {
  return Object.entries(object).map(([name, value]) => ({ name, value }))
}

function toBranch(value: unknown, paint: Paint): Branch {
  if (!isNested(value)) return { label: scalarOf(value, paint), children: [] }
  if (Array.isArray(value)) {
    if (!value.some(isNested) && value.join(', ').length <= MAX_INLINE)
      return { label: `[${value.map((item) => scalarOf(item, paint)).join(', ')}]`, children: [] }
    return { label: paint('faint', `[${value.length}]`), children: value.map((item) => ({ value: item })) }
  }
  const { type, id, ...fields } = value
  if (typeof type === 'string' && typeof id === 'string')
    return { label: paint('resource', harmless(`${type} ${id}`)), children: childrenOf(fields) }
  const children = childrenOf(value)
  return { label: paint('faint', children.length > 0 ? '{…}' : '{}'), children }
}

/** Draws plain data as a tree, with one root for each item of a list. */
export function drawTree(data: unknown, { hasColours }: { hasColours: boolean }): string {
  const paint: Paint = (colour, text) => (hasColours ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text)

  function draw(value: unknown, lead: string, indent: string): string {
    const { label, children } = toBranch(value, paint)
    const lines = children.map(({ name, value: child }, index) => {
      const isLast = index === children.length - 1
      const joint = paint('faint', indent + (isLast ? '└─ ' : '├─ '))
      return draw(
        child,
        name === undefined ? joint : `${joint}${harmless(name)}: `,
        indent + (isLast ? '   ' : '│  '),
      )
    })
    return `${lead}${label}\n${lines.join('')}`
  }

  const roots = Array.isArray(data) && data.length > 0 ? data : [data]
  return roots.map((root) => draw(root, '', '')).join('\n')
}
