import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { gzip } from 'pako';
import { build, createServer } from 'vite';
import { expect, onTestFinished, test, vi } from 'vitest';
import { configure, getContext, LoggerContext, sysLookup } from '../../runtime/index.ts';
import { behaviourOf, SAMPLE_LINES, sampleFile } from '../../runtime/testing/sample-file.ts';
import { logpane } from './vite.ts';

const SOURCES = { logpane: resolve('runtime/index.ts'), 'logpane/stomp': resolve('runtime/appenders/remote/stomp.ts') };

/** In the checkout, where `logpane` is the built package. */
function writeApp(files) {
  mkdirSync('.cache', { recursive: true });
  const root = resolve(mkdtempSync('.cache/imported-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [file, text] of Object.entries(files)) writeFileSync(join(root, file), text);
  return root;
}

async function bundle(files, options, rolldownOptions) {
  const root = writeApp(files);
  const onwarn = vi.fn();
  const input = join(root, 'main.js');
  const { output } = await build({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [logpane(options)],
    build: { modulePreload: false, rolldownOptions: { input, onwarn, ...rolldownOptions } },
  });
  const warnings = onwarn.mock.calls.map(([{ message }]) => message);
  return { code: output[0].code, path: join(root, 'dist', output[0].fileName), warnings };
}

async function imported(name, text, options) {
  const built = await bundle({ 'main.js': `export { default } from './${name}?logpane'`, [name]: text }, options, {
    external: Object.keys(SOURCES),
    output: { paths: SOURCES },
    preserveEntrySignatures: 'strict',
  });
  return { ...built, configuration: (await import(built.path)).default };
}

test.each(['logpane.json', 'log4j2.xml'])('%s does what it does when it is parsed', async (name) => {
  const { configuration, warnings } = await imported(name, Buffer.from(`\uFEFF${sampleFile(name)}`, 'utf16le'));
  expect([behaviourOf(configuration), warnings]).toEqual([SAMPLE_LINES, []]);
});

test('a file with no rules of redaction keeps those that run when it is applied', async () => {
  const text = '{ "appenders": { "a": { "type": "Memory" } }, "root": { "appenders": "a" } }';
  const { configuration } = await imported('logpane.json', text);
  for (const options of [configuration, { redact: ['iban'], ...configuration }]) {
    configure(options === configuration ? { redact: ['iban'] } : {});
    configure(options);
    getContext().getLogger('app').error('{}', { iban: 'DE89' });
    expect(getContext().getAppender('a').lines().at(-1)).toContain('[REDACTED]');
  }
});

test('a mistake fails the build, with its place', async () => {
  const text = sampleFile('log4j2.xml').replace('"DEBUG"', '"DEBGU"');
  await expect(imported('log4j2.xml', text)).rejects.toThrow(/log4j2\.xml:23:29: .*Did you mean "DEBUG"/);
});

test('the note is a warning of the build', async () => {
  const { warnings } = await imported('server.xml', sampleFile('server.xml'));
  expect(warnings).toEqual([expect.stringMatching(/server\.xml: .*%pid.*monitorInterval/)]);
});

test("the build answers its own lookups and the page the rest, and a file's text stays text", async () => {
  vi.stubGlobal('location', { hostname: 'shop.example' });
  onTestFinished(() => vi.unstubAllGlobals());
  const text = `{
    "appenders": {
      "out": {
        "type": "Memory",
        "layout": { "type": "Pattern", "pattern": "\${sys:APP} \${location:hostname} \\"\`); %m" },
        "filters": { "type": "StringMatch", "text": "\${upper:\${location:hostname}}" }
      },
      "broker": { "type": "STOMP", "url": "ws://127.0.0.1/", "destination": "/queue/logs" }
    },
    "loggers": { "__proto__": { "level": "\${sys:LEVEL}", "appenders": "out" } }
  }`;
  const lookups = { sys: sysLookup({ APP: 'shop', LEVEL: 'debug', UNUSED: 'not for the page' }) };
  const { configuration, code } = await imported('logpane.json', text, { lookups });
  const { out, broker } = configuration.appenders;
  const context = new LoggerContext('imported');
  context.configure({ ...configuration, appenders: { out } });
  for (const message of ['SHOP.EXAMPLE', 'other']) context.getLogger('__proto__').debug(message);
  expect([out.lines(), broker.type]).toEqual([['shop shop.example "`); SHOP.EXAMPLE'], 'STOMP']);
  expect(code).not.toContain('not for the page');
});

test('a file costs within 1 kB of the same configuration in code', async () => {
  const sizeOf = async (files) => gzip((await bundle(files)).code, { level: 9 }).length;
  const inCode = await sizeOf({
    'main.js': `import { configure, memoryAppender, patternLayout, regexFilter } from 'logpane';
      configure({
        levels: { NOTICE: 350 },
        appenders: {
          all: memoryAppender({ capacity: 1000, layout: patternLayout('café %-5p %c{1} %m') }),
          audit: memoryAppender({ filters: [regexFilter({ regex: 'paid.*' })] }),
        },
        root: { level: 'WARN', appenders: ['all'] },
        loggers: {
          'shop.cart': 'NOTICE',
          'shop.pay': { level: 'DEBUG', additivity: false, appenders: ['audit', { ref: 'all', level: 'ERROR' }] },
        },
        redact: ['password', /\\d{16}/],
      });`,
  });
  for (const name of ['logpane.json', 'log4j2.xml']) {
    const main = `import { configure } from 'logpane'; import file from './${name}?logpane'; configure(file);`;
    expect(Math.abs((await sizeOf({ 'main.js': main, [name]: sampleFile(name) })) - inCode)).toBeLessThan(1000);
  }
});

test('the dev server follows a change of the file', async () => {
  const root = writeApp({ 'main.js': `export { default } from './a.json?logpane'`, 'a.json': '{ "root": "WARN" }' });
  const server = await createServer({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [logpane()],
    resolve: { alias: { logpane: SOURCES.logpane } },
    optimizeDeps: { noDiscovery: true },
    server: { middlewareMode: true, ws: false },
  });
  onTestFinished(() => server.close());
  const level = async () => (await server.ssrLoadModule('/main.js')).default.root;
  expect(await level()).toBe('WARN');
  // The watcher may not be ready at the first write.
  const changed = () => writeFileSync(join(root, 'a.json'), '{ "root": "DEBUG" }') ?? level();
  await expect.poll(changed, { interval: 300, timeout: 20_000 }).toBe('DEBUG');
});
