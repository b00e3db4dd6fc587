// Serves the app on loopback and rebuilds it on each load. PORT chooses the port.
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { context } from 'esbuild'

// msw's worker script is served from the installed package, untouched, so it is never out of date.
const copyWorker = {
  name: 'copy-worker',
  setup({ onLoad }) {
    onLoad({ filter: /mockServiceWorker\.js$/ }, ({ path }) => ({
      contents: readFileSync(path),
      loader: 'copy',
    }))
  },
}

const build = await context({
  absWorkingDir: fileURLToPath(new URL('.', import.meta.url)),
  entryPoints: ['index.html', 'style.css', 'main.ts', 'msw/mockServiceWorker.js'],
  entryNames: '[name]',
  loader: { '.html': 'copy' },
  plugins: [copyWorker],
  bundle: true,
  format: 'esm',
  sourcemap: true,
  outdir: 'dist',
  write: false,
})
const { port } = await build.serve({ host: '127.0.0.1', port: Number(process.env.PORT ?? 8000) })
console.log(`The example is at http://127.0.0.1:${port}`)
