// Converts field names between a model's spelling and the server's.

/** Converts field names between a model's spelling and the server's. */
export interface KeyConverter {
  toWire(key: string): string
  fromWire(name: string): string
}

/** How the server spells field names. With `'kebab'` or `'snake'`, models are camelCase. */
export type KeyCase = 'kebab' | 'snake' | KeyConverter

/** Renames one key. */
export type Rename = (key: string) => string

const WORD_START = /(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu

/** A document has few names, and has each of them many times. */
function remembering(rename: Rename): Rename {
  const known = new Map<string, string>()
  return (key) => {
    let name = known.get(key)
    if (name === undefined) {
      name = rename(key)
      known.set(key, name)
    }
    return name
  }
}

function toCamelCase(name: string): string {
  return name.replace(/(?<=[^-_])[-_]+([^-_])/gu, (_, first: string) => first.toUpperCase())
}

/** The model's name for each wire name, or `undefined` where names stay as they are. */
export function fromWireCase(keyCase: KeyCase | undefined): Rename | undefined {
  if (!keyCase) return undefined
  return remembering(typeof keyCase === 'string' ? toCamelCase : (name) => keyCase.fromWire(name))
}

/** The wire name for each of a model's names, or `undefined` where names stay as they are. */
export function toWireCase(keyCase: KeyCase | undefined): Rename | undefined {
  if (!keyCase) return undefined
  if (typeof keyCase !== 'string') return remembering((key) => keyCase.toWire(key))
  const separator = keyCase === 'kebab' ? '-' : '_'
  return remembering((key) => key.replace(WORD_START, separator).toLowerCase())
}
