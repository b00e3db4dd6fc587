import { createServer } from 'node:http'
import { onTestFinished } from 'vitest'

/** Starts an HTTP server on loopback. The caller closes it. */
export async function listen(handler) {
  const server = createServer(handler)
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  return {
    server,
    url: `http://127.0.0.1:${server.address().port}`,
    close: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  }
}

/** Starts an HTTP server on loopback for the length of one test, and gives its URL. */
export async function serve(handler) {
  const { url, close } = await listen(handler)
  onTestFinished(close)
  return url
}
