/** @jest-environment jsdom */
require('whatwg-fetch')
const axios = require('axios')
const { axiosTransport } = require('jsonapi-kit/axios')
const { runAppJob } = require('./app-job.js')

test('the job runs on axios', async () => {
  const report = await runAppJob(location.origin, axiosTransport(axios.create()))
  require('node:fs').writeFileSync('report.json', JSON.stringify(report))
})
