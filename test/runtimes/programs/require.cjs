// Usage: node require.cjs FAULTS_URL
const { createServer } = require('node:http')
const { name, exports: entries } = require('jsonapi-kit/package.json')
const { toNodeHandler } = require('jsonapi-kit/node')
const { createBlogServer } = require('./blog.js')
const { runJob } = require('./job.js')

// `require` refuses a module with a top-level await anywhere below it.
for (const entry of Object.keys(entries)) require(name + entry.slice(1))

const listener = createServer(toNodeHandler(createBlogServer())).listen(0, '127.0.0.1', async () => {
  const baseUrl = `http://127.0.0.1:${listener.address().port}/api`
  console.log(JSON.stringify(await runJob({ baseUrl, faultsUrl: process.argv[2] })))
  listener.close().closeAllConnections()
})
