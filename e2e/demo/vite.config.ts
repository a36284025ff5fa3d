import { logpane } from 'logpane/vite';
import { defineConfig } from 'vite';
import { shopApi } from './api.ts';

export default defineConfig({
  root: import.meta.dirname,
  logLevel: 'warn',
  plugins: [logpane({ link: true }), shopApi()],
  build: { outDir: '../../dist/demo', emptyOutDir: true, sourcemap: true },
  server: { host: '127.0.0.1' },
  preview: { host: '127.0.0.1' },
});
