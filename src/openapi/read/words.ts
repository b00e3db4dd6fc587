// Names taken apart into words, for comparing spellings and for guesses.

/** The words of a name in any spelling, in lower case. */
export function wordsOf(name: string): string[] {
  const spaced = name.replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, ' ')
  return spaced.toLowerCase().match(/[\p{L}\d]+/gu) ?? []
}

export function camelCase(name: string): string {
  return wordsOf(name)
    .map((word, index) => (index === 0 ? word : word.charAt(0).toUpperCase() + word.slice(1)))
    .join('')
}

const IRREGULAR = new Map([
  ['people', 'person'],
  ['children', 'child'],
])

export function isPlural(name: string): boolean {
  const word = wordsOf(name).at(-1) ?? ''
  return IRREGULAR.has(word) || /[^siu]s$/.test(word)
}

/** Text that is equal for the singular and the plural of a name, in any spelling. It only serves guesses. */
export function stemOf(name: string): string {
  return wordsOf(name)
    .map((word) => IRREGULAR.get(word) ?? word.replace(/(?<=.[^su])s$/, '').replace(/(?<=..)(ie|e|y)$/, ''))
    .join('')
}

const ROLE_WORDS = new Set(
  (
    'attributes body collection create created data document id identifier in input item json jsonapi linkage ' +
    'list many new nullable object one patch patched read relationship request resource response schema to update write'
  ).split(' '),
)

/** A schema's name without the words that say which part it plays: `ArticleCreateRequest` is `article`. */
export function subjectOf(name: string): string {
  return wordsOf(name)
    .filter((word) => !ROLE_WORDS.has(word))
    .join('-')
}

/** The name itself, or with the first number that makes it free. The result is then taken. */
export function claimName(name: string, taken: Set<string>): string {
  let free = name
  for (let number = 2; taken.has(free); number++) free = `${name}${number}`
  taken.add(free)
  return free
}

/** An order that is the same in every locale. */
export function byText(left: string, right: string): number {
  return left < right ? -1 : Number(left > right)
}
