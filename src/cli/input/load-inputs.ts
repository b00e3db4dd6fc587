import type { NamedInput } from '../../openapi/read/api.js'
import { isDescription } from '../../openapi/read/description/source.js'
import { parseInput } from '../parse-input.js'
import { type InputOptions, readInput } from '../read-input.js'
import { isHar, readHar } from './captures/har.js'
import { isJsonLines, readJsonLines } from './captures/json-lines.js'
import { isPostmanCollection, readPostmanCollection } from './captures/postman.js'
import { splitTranscript } from './captures/transcript.js'
import { loadDescription } from './load-description.js'
import { withoutFence } from './pasted-text.js'

/** The descriptions or the responses that one argument holds, in whichever form it has them. */
export async function loadInputs(location: string, options: InputOptions): Promise<NamedInput[]> {
  const given = await readInput(location, options)
  const loaded: NamedInput[][] = []
  for (const input of splitTranscript({ ...given, text: withoutFence(given.text) })) {
    const { name, url } = input
    if (isJsonLines(input)) {
      loaded.push(readJsonLines(input))
      continue
    }
    const value = await parseInput(input)
    if (isHar(value)) loaded.push(readHar(value, name))
    else if (isPostmanCollection(value)) loaded.push(readPostmanCollection(value, name))
    else if (isDescription(value))
      loaded.push([{ name, value: await loadDescription(value, location, name) }])
    else loaded.push([{ name, url, value }])
  }
  return loaded.flat()
}
