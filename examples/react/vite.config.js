import react from '@vitejs/plugin-react'
import { defineConfig } from 'vite'

export default defineConfig({
  plugins: [react()],
  server: {
    host: '127.0.0.1',
    port: Number(process.env.PORT ?? 8000),
    // msw's worker is served from its package, and may still answer for the whole site.
    headers: { 'service-worker-allowed': '/' },
  },
  // Only because jsonapi-kit is linked from this checkout, where it would find a second msw.
  resolve: { dedupe: ['msw'] },
  optimizeDeps: { exclude: ['msw/mockServiceWorker.js'] },
})
