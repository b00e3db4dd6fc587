import type { Body } from '../../codec/model/model.js'
import { toPlain } from '../../codec/model/to-plain.js'
import { isObject, type JsonObject } from '../../spec/json.js'
import { counted } from '../output/counted.js'
import { printWarning } from '../output/terminal.js'

const MAX_STEPS = 32

/** The shortest path to each included resource, since a server may include what nobody asked for. */
function pathsToIncluded({ data, included }: Body<unknown>): { paths: Set<string>; unreached: number } {
  const waiting = new Set<unknown>(included)
  const primary = [data].flat().filter(isObject)
  for (const model of primary) waiting.delete(model)
  const paths = new Set<string>()
  const queue = primary.map((model) => ({ model, steps: [] as string[] }))
  for (const { model, steps } of queue) {
    if (steps.length >= MAX_STEPS) continue
    // A path cannot name a field with a dot.
    for (const key of Object.keys(model).filter((name) => !name.includes('.'))) {
      for (const related of [model[key]].flat()) {
        if (!waiting.delete(related)) continue
        paths.add([...steps, key].join('.'))
        queue.push({ model: related as JsonObject, steps: [...steps, key] })
      }
    }
  }
  return { paths, unreached: waiting.size }
}

/** The primary data without cycles. Relationships are written out along the paths that were included. */
export function expand(body: Body<unknown>, url: URL): unknown {
  const { paths, unreached } = pathsToIncluded(body)
  if (unreached > 0)
    printWarning(
      `no path leads to ${counted(unreached, 'included resource')}; --raw shows the whole document`,
    )
  const asked = url.searchParams.getAll('include').flatMap((list) => list.split(','))
  return toPlain(body.data, { include: [...asked.filter(Boolean), ...paths] })
}
