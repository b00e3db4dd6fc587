import { quote } from '../../spec/quote.js'
import type { ReaderContext } from './reader.js'
import { refuseDepth, refuseSize } from './size.js'

/** Servers and proxies refuse a URL long before this. */
const MAX_LENGTH = 1_000_000

/** Steps through the text of one parameter. White space between tokens is passed over. */
export class Scanner {
  readonly context: ReaderContext
  readonly parameter: string
  readonly #text: string
  #position = 0
  #depth = 0

  constructor(context: ReaderContext, parameter: string, text: string) {
    if (text.length > MAX_LENGTH)
      context.refuse(parameter, `A filter may have at most ${MAX_LENGTH} characters`)
    this.context = context
    this.parameter = parameter
    this.#text = text
  }

  #skipSpace(): void {
    while (/\s/.test(this.#text.charAt(this.#position))) this.#position++
  }

  /** Moves past what a sticky pattern matches here, and gives that. */
  take(pattern: RegExp): string | undefined {
    this.#skipSpace()
    pattern.lastIndex = this.#position
    const token = pattern.exec(this.#text)?.[0]
    this.#position += token?.length ?? 0
    return token
  }

  /** Moves past a symbol, if it is next. */
  skip(symbol: string): boolean {
    this.#skipSpace()
    const isNext = this.#text.startsWith(symbol, this.#position)
    if (isNext) this.#position += symbol.length
    return isNext
  }

  require(pattern: RegExp, description: string): string {
    const token = this.take(pattern)
    if (token === undefined) this.refuse(`Expected ${description}`)
    return token
  }

  requireSymbol(symbol: string): void {
    if (!this.skip(symbol)) this.refuse(`Expected "${symbol}"`)
  }

  requireEnd(): void {
    this.#skipSpace()
    if (this.#position < this.#text.length) this.refuse('Expected the end of the filter')
  }

  /** Reads one item or more, with commas between them. */
  list<Item>(readItem: () => Item): Item[] {
    const items = [readItem()]
    while (this.skip(',')) {
      if (items.length >= this.context.limits.maxFilterSize) refuseSize(this.context)
      items.push(readItem())
    }
    return items
  }

  /** Reads what follows an opening parenthesis, and the closing one. */
  untilClosed<Inner>(readInner: () => Inner): Inner {
    if (++this.#depth > this.context.limits.maxDepth) refuseDepth(this.context)
    const inner = readInner()
    this.requireSymbol(')')
    this.#depth--
    return inner
  }

  refuse(problem: string): never {
    const rest = this.#text.slice(this.#position, this.#position + 20)
    const found = rest === '' ? 'where the filter ends' : `before ${quote(rest)}`
    this.context.refuse(this.parameter, `${problem} at character ${this.#position + 1}, ${found}`)
  }
}
