// The server's benchmarks: node server.js [PART...]
const PARTS = ['memory-pages', 'memory-filter', 'sql-pages', 'sql-writes']

const asked = process.argv.slice(2)
const unknown = asked.find((part) => !PARTS.includes(part))
if (unknown) throw new Error(`There is no part "${unknown}". The parts are ${PARTS.join(', ')}`)
for (const part of asked.length > 0 ? asked : PARTS) await import(`./server/${part}.js`)
