import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { build, createServer } from 'vite';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { shared } from '../../runtime/host/shared.ts';
import { configure, getContext, getLogger, getRootLogger, StatusLogger } from '../../runtime/index.ts';
import { loggerNameOf } from './logger-name.ts';
import { logpane } from './vite.ts';

const RUNTIME = resolve('runtime/index.ts');
const IMPORT = `import { getLogger } from 'logpane';`;
let events = [];

beforeEach(() => {
  events = [];
  vi.stubEnv('NODE_ENV', 'production');
  vi.stubGlobal('seen', []);
  configure({ appenders: { out: { append: (e) => events.push(e) } }, root: { level: 'ALL', appenders: ['out'] } });
});

function writeApp(files) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'logpane-')));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [file, code] of Object.entries(files)) {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), code);
  }
  return root;
}

/** Builds an app whose entry is the first file, and returns the output. Its `logpane` is this test's own. */
async function bundle(files, options, buildOptions = {}) {
  const root = writeApp(files);
  const rolldownOptions = {
    input: join(root, Object.keys(files)[0]),
    external: 'logpane',
    output: { paths: { logpane: RUNTIME } },
  };
  const { output } = await build({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [logpane(options)],
    oxc: { jsx: { runtime: 'classic', pragma: 'Array' } },
    worker: { format: 'es', rolldownOptions: { external: 'logpane' } },
    build: { rolldownOptions, ...buildOptions },
  });
  return { output, code: output[0].code, run: () => import(join(root, 'dist', output[0].fileName)) };
}

async function run(code, options, file = 'src/app.ts') {
  await (await bundle({ [file]: code }, options)).run();
  return events;
}

test.each([
  ['src/cart/checkout.ts', 'cart.checkout'],
  ['src/cart/index.tsx', 'cart'],
  ['src/index.ts', 'index'],
  ['lib/cart.service.mjs', 'lib.cart.service'],
  ['../../packages/ui/button.js', 'packages.ui.button'],
])('%s logs as %s', (file, name) => {
  expect(loggerNameOf(file)).toBe(name);
});

test('a location leaves every form of call its meaning', async () => {
  const calls = `log.log('text'); log.log('warn', '%d left', 2); log.child('totals').error({ err: new Error('no') }, 'failed');`;
  expect(await run(`${IMPORT} const log = getLogger();\n${calls}`)).toMatchObject([
    { level: 'INFO', message: 'text', location: { line: 2 } },
    { level: 'WARN', message: '2 left', location: { line: 2 } },
    { logger: 'app.totals', error: { message: 'no' }, location: { line: 2 } },
  ]);
});

test("an event has its module's name and the place of its call in the source", async () => {
  const code = `${IMPORT}
interface Erased { by: 'TypeScript' }
const log = getLogger();
function pay(sum: number) {
  /* 😀 é */ [sum].forEach((part) => log.info('paid {}', (<b>{part}</b>).at(-1)));
}
pay(3);`;
  const [event] = await run(code, {}, 'src/cart/checkout.tsx');
  expect(JSON.parse(JSON.stringify(event))).toMatchObject({ logger: 'cart.checkout', message: 'paid 3', args: [3] });
  expect(JSON.parse(JSON.stringify(event.location))).toEqual({
    file: 'src/cart/checkout.tsx',
    line: 5,
    column: code.split('\n')[4].indexOf('info') + 1,
    method: 'pay',
  });
});

test.each([
  `import { getLogger as get } from 'logpane'; get().info('x')`,
  `import * as all from 'logpane'; all.LogManager.getLogger().warn('x')`,
  `import { getContext } from 'logpane'; const context = getContext(); context.getLogger().error('x')`,
  `${IMPORT} const go = () => log.trace('x'); const log = getLogger(/* none */); go()`,
  `${IMPORT} const a = getLogger() as any, b = a!.with({ id: 1 }); b?.fatal((0, 'x'))`,
  `${IMPORT} getLogger().log('WARN', ...['x'])`,
  `${IMPORT} const { debug } = getLogger(); debug('x')`,
  `${IMPORT} abstract class A<T> { constructor(private a?: T) {} abstract b(): void } enum E { A } getLogger().info(<string>'x')`,
  `import { getLogger, getMarker } from 'logpane'; getLogger().debug(getMarker('M'), 'x',)`,
  `${IMPORT} new (class { #log = getLogger(); go() { (() => this.#log.info('x'))() } })().go()`,
  `${IMPORT} class A { private static readonly log = getLogger(); static go = () => this.log.info('x') } A.go()`,
])('a logger is recognised in: %s', async (code) => {
  expect(await run(code)).toMatchObject([{ logger: 'app', message: 'x', location: { file: 'src/app.ts', line: 1 } }]);
});

test.each([
  `((log) => log.info('x'))(other)`,
  `(function () { if (other) { var log = other } log.info('x') })()`,
  `try { throw other } catch (log) { log.info('x') }`,
  `for (const log of [other]) log.info('x')`,
  `{ const { log } = { log: other }; log.info('x') }`,
  `{ const getLogger = () => other; getLogger().info('x') }`,
  `let later = getLogger(); later = other; later.info('x')`,
  `const info = 'go'; Object.assign(log.with({}), { go: other.info })[info]('x')`,
  `new (class { #log = getLogger(); go() { [this.#log] = [other]; this.#log.info('x') } })().go()`,
  `class A { log = getLogger(); go() { this.log.info('x') } } Object.assign(new A(), { log: other }).go()`,
  `new (class { private readonly log = log; go() { ({ log: other, go() { this.log.info('x') } }).go() } })().go()`,
  `class A { readonly log = getLogger(); go() { this.log.info('x') } } new (class extends A { readonly log = other })().go()`,
  `class A { protected readonly log = log; go() { this.log.info('x') } } new (class extends A { constructor(readonly log) { super() } })(other).go()`,
  `class A { static readonly log = log; static go() { this.log.info('x') } } (class extends A { static log = other }).go()`,
  `class A { private readonly log = log; static log = other; static { this.log.info('x') } }`,
  `function never() { const a = b, b = a; a.info() } other.info('x')`,
])('a call of anything else is left alone: %s', async (code) => {
  const other = `const other = { info: (...args) => seen.push(args) };`;
  await run(`${IMPORT} const log = getLogger(); ${other} ${code}`, { stripBelow: 'ERROR' });
  expect(seen).toEqual([['x']]);
});

test('a logger is followed through the exports of other modules', async () => {
  const files = {
    'src/app.ts': `import main, { log, other, loop, get } from './barrel.ts'; import { getLogger } from './log.ts';
      for (const _ of []) loop().info();
      main.info('x'); log.info('x'); other.info('x'); getLogger().info('x'); get('given').info('x');`,
    'src/barrel.ts': `import { loop as again } from './barrel.ts'; export const loop = () => again.info();
      export { default, shared as log, other, getLogger as get } from './log.ts';`,
    'src/log.ts': `${IMPORT} export { getLogger }; export const shared = getLogger(); export default shared.with({});
      export let other = shared; other = { info: (...args) => seen.push(args) };`,
  };
  await (await bundle(files)).run();
  expect(events.map(({ logger, location }) => `${logger} ${location.file}`)).toEqual(
    ['log', 'log', 'app', 'given'].map((name) => `${name} src/app.ts`),
  );
  expect(seen).toEqual([['x']]);
});

test('export * is followed, unless the module has that name itself', async () => {
  const files = {
    'src/app.ts': `import { log, getLogger, other } from './barrel.ts'; log.info('x'); other.info('x'); getLogger().info('x');`,
    'src/barrel.ts': `export * from './log.ts'; export * from 'logpane';
      export const { other } = { other: { info: (...args) => seen.push(args) } };
      export function getLogger(...args) { seen.push(args); return other }`,
    'src/log.ts': `${IMPORT} export const log = getLogger(), other = log;`,
  };
  await (await bundle(files)).run();
  expect(events).toMatchObject([{ logger: 'log', location: { file: 'src/app.ts' } }]);
  expect(seen).toEqual([['x'], [], ['x']]);
});

test('the dev server takes its edits back when an import stops being a logger', async () => {
  const root = writeApp({
    'app.js': `import { log } from './log.js'; log.info('x');`,
    'log.js': `${IMPORT} export const log = getLogger();`,
  });
  const server = await createServer({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [logpane()],
    resolve: { alias: { logpane: RUNTIME } },
    server: { middlewareMode: true, ws: false, preTransformRequests: false },
  });
  onTestFinished(() => server.close());
  const served = async () => (await server.transformRequest('/app.js')).code;
  expect(await served()).toContain('location');
  await expect.poll(() => server.watcher.getWatched()[root]).toContain('log.js');
  writeFileSync(join(root, 'log.js'), 'export const log = console;');
  await expect.poll(served, { timeout: 20_000 }).not.toContain('location');
});

test('a given name stays, and the options change the rest', async () => {
  const code = `${IMPORT} getLogger('given').info(''); getLogger().info('x')`;
  expect(await run(code, { name: (file) => `"${file}`, location: false })).toMatchObject([
    { logger: 'given', message: '', location: undefined },
    { logger: '"src/app.ts', location: undefined },
  ]);
});

test('a function that a circular import calls early can log', async () => {
  const files = {
    'src/a.js': `${IMPORT} import './b.js'; export function early() { getLogger().info('x') }`,
    'src/b.js': `import { early } from './a.js'; early();`,
  };
  await (await bundle(files)).run();
  expect(events).toMatchObject([{ logger: 'a', message: 'x', location: { method: 'early' } }]);
});

const STRIPPED = {
  'src/app.ts': `${IMPORT} import { dump } from './dump.ts';
    const log = getLogger()
    log.debug('secret {}', dump(), log.error('secret inside'))
    if (seen) log.trace('secret'); else log.log('debug', 'secret');
    seen.push([0].map(() => log.with({}).debug('secret')));
    log.info('kept'); log.log('ALL', 'kept too');`,
  'src/dump.ts': `seen.push('imported'); export const dump = () => seen.push('secret call');`,
};

test.each([true, false])('stripBelow removes calls and their arguments, with minify %s', async (minify) => {
  const { code, run } = await bundle(STRIPPED, { stripBelow: 'info' }, { minify });
  await run();
  expect(code).not.toContain('secret');
  expect(events.map(({ message }) => message)).toEqual(['kept', 'kept too']);
  expect(seen).toEqual(['imported', [undefined]]);
});

test('a development build keeps every call', async () => {
  vi.stubEnv('NODE_ENV', 'development');
  await (await bundle(STRIPPED, { stripBelow: 'INFO' })).run();
  expect(events).toHaveLength(6);
});

test('the source map leads from the minified bundle to the line and column', async () => {
  const lines = [
    IMPORT,
    `const log = getLogger(); log.debug('gone'); log.info('first', 1 as number); seen.push('second');`,
  ];
  const { output, code } = await bundle(
    { 'src/app.ts': lines.join('\n') },
    { stripBelow: 'INFO' },
    { sourcemap: true },
  );
  const map = new TraceMap(output[0].map.toString());
  expect(map.sourcesContent).toEqual([lines.join('\n')]);
  for (const word of ['first', 'second']) {
    const position = originalPositionFor(map, { line: 1, column: code.indexOf(word) - 1 });
    expect(position).toMatchObject({ line: 2, column: lines[1].indexOf(word) - 1 });
  }
});

test("a worker's modules are named too", async () => {
  const { output } = await bundle({
    'src/app.js': `new Worker(new URL('./jobs/resize.js', import.meta.url), { type: 'module' });`,
    'src/jobs/resize.js': `${IMPORT} getLogger().info('x');`,
  });
  expect(output.find(({ fileName }) => fileName.includes('resize')).source).toContain('jobs.resize');
});

test.each([
  [{ strip: 'INFO' }, 'Unknown option "strip"'],
  [{ stripBelow: 'LOUD' }, 'stripBelow is one of'],
  [{ location: 'yes' }, 'location is true or false'],
  [{ name: 'app' }, 'name is a function'],
  [{ name: () => {} }, 'name() gave no string for src/app.ts'],
  ['INFO', 'The options are an object'],
])('%o stops the build', async (options, message) => {
  await expect(run(`${IMPORT} getLogger().info('x')`, options)).rejects.toThrow(message);
});

test("a syntax error is Vite's to report", async () => {
  await expect(run(`${IMPORT} getLogger().info(`)).rejects.toThrow(/Expected `\)`/);
});

test('without the plugin, getLogger() is the root with one note, and includeLocation reads a stack trace', () => {
  shared().status.clear();
  const printed = vi.spyOn(console, 'error').mockImplementation(() => {});
  expect(getLogger()).toBe(getRootLogger());
  getLogger().info('without');
  const out = getContext().getAppender('out');
  configure({ appenders: { out }, root: { level: 'ALL', appenders: ['out'], includeLocation: true } });
  getRootLogger().info('with');
  expect(events.map(({ location }) => location?.file)).toEqual([undefined, import.meta.filename]);
  expect(StatusLogger.getStatusData()).toMatchObject([{ message: expect.stringContaining('logpane/vite'), count: 2 }]);
  expect(printed).toHaveBeenCalledOnce();
});
