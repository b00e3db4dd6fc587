/**
 * Answers `/faults/KIND/NAME` in ways that our own server never does. A `stall` or `flood` never ends by
 * itself; `opened` and `closed` answer once that has happened to the one of the same name.
 */
export function createFaults() {
  const events = new Map()
  function event(name) {
    if (!events.has(name)) {
      let fire
      const fired = new Promise((resolve) => {
        fire = resolve
      })
      events.set(name, { fire, fired })
    }
    return events.get(name)
  }

  return async (request, response) => {
    const [, , kind, name] = request.url.split('/')
    if (kind === 'reset') return request.socket.destroy()
    if (kind === 'html') return response.setHeader('content-type', 'text/html').end('<h1>Sign in</h1>')
    if (kind === 'opened' || kind === 'closed') {
      await event(`${kind} ${name}`).fired
      return response.writeHead(204).end()
    }
    response.on('close', event(`closed ${name}`).fire)
    response.writeHead(200, { 'content-type': 'application/vnd.api+json' })
    response.write(`{"data":${' '.repeat(kind === 'flood' ? 2 ** 20 : 0)}`, event(`opened ${name}`).fire)
  }
}
