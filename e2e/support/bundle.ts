import { build } from 'vite';

/** Bundles an app's code with the packages that it imports. `logpane` stays the module that the site serves. */
export async function bundle(code, mode = 'production') {
  const entry = `${process.cwd()}/bundled-app.js`;
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
    plugins: [
      {
        name: 'app',
        enforce: 'pre',
        resolveId: (id) => (id === 'logpane' ? { id: '/logpane.js', external: 'absolute' } : id === entry ? id : null),
        load: (id) => (id === entry ? code : null),
      },
    ],
    build: { write: false, minify: false, rolldownOptions: { input: entry, output: { codeSplitting: false } } },
  });
  return output[0].code;
}

/** Opens a page that runs `script`, and then the bundle of `code` to its end. */
export async function runApp({ page, site }, code, script = '') {
  site.route('/app.js', await bundle(code));
  await page.goto(site.page('/app', script));
  await page.evaluate(`import('/app.js').then(() => {})`);
}
