/** Converts field names between a model's spelling and the server's. */
export interface KeyConverter {
  toWire(key: string): string
  fromWire(name: string): string
}

/** How the server spells field names. With `'kebab'` or `'snake'`, models are camelCase. */
export type KeyCase = 'kebab' | 'snake' | KeyConverter

/** Renames one key. */
export type Rename = (key: string) => string

/** A document has few names, and has each of them many times. */
function toRename(
  keyCase: KeyCase | undefined,
  direction: keyof KeyConverter,
  builtIn: Rename,
): Rename | undefined {
  const known = new Map<string, string>()
  return (
    keyCase &&
    ((key) =>
      known.get(key) ??
      (known
        .set(key, typeof keyCase === 'string' ? builtIn(key) : keyCase[direction](key))
        .get(key) as string))
  )
}

/** The model's name for each wire name, or `undefined` where names stay as they are. */
export function fromWireCase(keyCase: KeyCase | undefined): Rename | undefined {
  return toRename(keyCase, 'fromWire', (name) =>
    name.replace(/(?<=[^-_])[-_]+([^-_])/gu, (_, first: string) => first.toUpperCase()),
  )
}

const WORD_START = /(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu

/** The wire name for each of a model's names, or `undefined` where names stay as they are. */
export function toWireCase(keyCase: KeyCase | undefined): Rename | undefined {
  return toRename(keyCase, 'toWire', (key) =>
    key.replace(WORD_START, keyCase === 'kebab' ? '-' : '_').toLowerCase(),
  )
}
