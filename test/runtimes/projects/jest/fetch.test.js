/** @jest-environment jsdom */
require('whatwg-fetch')
const { runAppJob } = require('./app-job.js')

test('the job runs on a polyfill of fetch', async () => {
  require('node:fs').writeFileSync('report.json', JSON.stringify(await runAppJob(location.origin)))
})
