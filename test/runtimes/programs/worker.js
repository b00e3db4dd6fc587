import { createBlogServer } from './blog.js'
import { runJob } from './job.js'
import { transports } from './transports.js'

const server = createBlogServer()

export default {
  async fetch(request) {
    const { origin, pathname, searchParams } = new URL(request.url)
    if (pathname !== '/job') return server.fetch(request)
    const transport = await transports[searchParams.get('transport')]()
    return Response.json(
      await runJob({ baseUrl: `${origin}/api`, faultsUrl: searchParams.get('faults'), transport }),
    )
  },
}
