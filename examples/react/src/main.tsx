import { QueryClient, QueryClientProvider } from '@tanstack/react-query'
import { retry } from 'jsonapi-kit/tanstack-query'
import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { App } from './app.js'
import { startMockApi } from './mock/api.js'
import './style.css'

const queryClient = new QueryClient({
  defaultOptions: {
    queries: { retry, retryDelay: 300 },
    // Offline, a write fails at once. By default it would wait, and could fail after the user has moved on.
    mutations: { networkMode: 'always' },
  },
})

await startMockApi()

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <QueryClientProvider client={queryClient}>
      <App />
    </QueryClientProvider>
  </StrictMode>,
)
