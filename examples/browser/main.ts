import { setupWorker } from 'msw/browser'
import { mountArticleForm } from './article-form.js'
import { mountArticleList } from './article-list.js'
import { mockApi } from './mock-api.js'

await setupWorker(...mockApi.handlers).start()
mountArticleList()
await mountArticleForm()
