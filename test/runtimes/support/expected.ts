/** What `useApi` in programs/job.js must report, wherever it runs. */
export const apiReport = {
  read: { title: 'Notes on the Engine ✓', author: 'Ada', commenter: 'Charles', isCycle: true },
  created: 'Success 201',
  updated: { title: 'Note G, revised', author: 'Ada' },
  filtered: ['Note G, revised'],
  atomic: 'Success 200',
  missing: 'ServerError 404',
  refused: { result: 'ServerError 422', fields: ['title'] },
}

/** What `runJob` in programs/job.js must report. */
export const jobReport = {
  ...apiReport,
  reset: 'NetworkError connection',
  html: 'UnknownError html-body',
  timeout: 'NetworkError timeout',
  aborted: 'NetworkError aborted',
  tooLarge: 'UnknownError body-too-large',
}

/** What programs/mocks-job.js must report. */
export const mocksReport = { ...apiReport, fault: 'ServerError 503', lost: 'NetworkError connection' }
