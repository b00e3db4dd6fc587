const ROUND_MS = 60

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1]
}

async function time(run, calls) {
  const start = performance.now()
  for (let call = 0; call < calls; call++) {
    const result = run()
    if (result instanceof Promise) await result
  }
  return (performance.now() - start) / calls
}

/**
 * Times the first task and the others in interleaved rounds, in an order that rotates.
 * Gives each one's median time in milliseconds, and the median of its ratio to the first within a round.
 */
export async function compare(tasks, rounds) {
  const entries = Object.entries(tasks).map(([name, run]) => ({ name, run, calls: 1, times: [] }))
  for (const entry of entries) {
    for (let warm = 0; warm < 3; warm++) {
      const each = await time(entry.run, entry.calls)
      entry.calls = Math.ceil(ROUND_MS / each)
      if (each > 1000) break
    }
  }
  for (let round = 0; round < rounds; round++) {
    for (const index of entries.keys()) {
      const entry = entries[(index + round) % entries.length]
      entry.times.push(await time(entry.run, entry.calls))
    }
  }
  const baseline = entries[0].times
  return Object.fromEntries(
    entries.map(({ name, times }) => [
      name,
      { ms: median(times), ratio: median(times.map((each, round) => each / baseline[round])) },
    ]),
  )
}

/** The bytes that stay in use while the result of `make` is held. It needs `--expose-gc`. */
export function retained(make) {
  const held = []
  const sizes = Array.from({ length: 5 }, () => {
    globalThis.gc()
    const before = process.memoryUsage().heapUsed
    held.push(make())
    globalThis.gc()
    return process.memoryUsage().heapUsed - before
  })
  // The first may be thrown off by what an earlier measurement has only now let go.
  return held.length && median(sizes)
}

export function printTable(title, header, rows) {
  console.log(`\n${title}\n`)
  for (const row of [header, header.map(() => '---'), ...rows]) console.log(`| ${row.join(' | ')} |`)
}
