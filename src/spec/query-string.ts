// Query strings as `URLSearchParams` reads and writes them. React Native's own class loses order and cuts values.

/** One query parameter, before percent-encoding. */
export type Parameter = [name: string, value: string]

function encodePart(text: string): string {
  return encodeURIComponent(text)
    .replace(/[!'()~]/g, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`)
    .replaceAll('%20', '+')
}

/** Undoes percent-encoding. An escape that is no UTF-8 stays as it is. */
export function percentDecode(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes)
    } catch {
      return escapes
    }
  })
}

/** The `name=value` pairs of a query, still encoded. */
export function pairsOf(query: string): string[] {
  return query.split('&').filter(Boolean)
}

export function toParameter(pair: string): Parameter {
  const [name = '', ...value] = pair.replaceAll('+', ' ').split('=')
  return [percentDecode(name), percentDecode(value.join('='))]
}

/** Reads a query that has no `?`. */
export function readParameters(query: string): Parameter[] {
  return pairsOf(query).map(toParameter)
}

/** Writes a query, without the `?`. */
export function printParameters(parameters: readonly Parameter[]): string {
  return parameters.map(([name, value]) => `${encodePart(name)}=${encodePart(value)}`).join('&')
}
