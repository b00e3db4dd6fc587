/** Converts field names between a model's spelling and the server's. */
export interface KeyConverter {
  toWire(key: string): string
  fromWire(name: string): string
}

/** How the server spells field names. With `'kebab'` or `'snake'`, models are camelCase. */
export type KeyCase = 'kebab' | 'snake' | KeyConverter

/** Renames one key. */
export type Rename = (key: string) => string

function remembered(rename: Rename): Rename {
  const known = new Map<string, string>()
  return (key) => known.get(key) ?? (known.set(key, rename(key)).get(key) as string)
}

/** The model's name for each wire name, or `undefined` where names stay as they are. */
export function fromWireCase(keyCase: KeyCase | undefined): Rename | undefined {
  return (
    keyCase &&
    remembered((name) =>
      typeof keyCase === 'string'
        ? name.replace(/(?<=[^-_])[-_]+([^-_])/gu, (_, first: string) => first.toUpperCase())
        : keyCase.fromWire(name),
    )
  )
}

const WORD_START = /(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu

/** The wire name for each of a model's names, or `undefined` where names stay as they are. */
export function toWireCase(keyCase: KeyCase | undefined): Rename | undefined {
  return (
    keyCase &&
    remembered((key) =>
      typeof keyCase === 'string'
        ? key.replace(WORD_START, keyCase === 'kebab' ? '-' : '_').toLowerCase()
        : keyCase.toWire(key),
    )
  )
}
