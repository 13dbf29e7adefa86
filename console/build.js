// Bundles the page into dist/console/, from where the server reads it.
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

await build({
  absWorkingDir: fileURLToPath(new URL('.', import.meta.url)),
  entryPoints: { index: 'index.html', icon: 'icon.svg', app: 'main.tsx', style: 'styles/index.css' },
  loader: { '.html': 'copy', '.svg': 'copy' },
  outdir: '../dist/console',
  bundle: true,
  minify: true,
  format: 'esm',
  target: ['chrome123', 'firefox120', 'safari17.5'],
  banner: { js: '/*! Includes Preact (c) Jason Miller, and dagre and graphlib (c) Chris Pettitt. MIT licence. */' },
  logLevel: 'warning',
});
