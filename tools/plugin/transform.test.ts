import { resolve } from 'node:path';
import { compile } from 'svelte/compiler';
import { expect, test } from 'vitest';
import { compileScript, parse } from 'vue/compiler-sfc';
import { transformModule } from './transform.ts';

const IMPORT = `import { getLogger } from 'logpane';`;
const bundler = { root: resolve('.'), isProduction: true, resolve: async () => undefined, dependOn() {} };

const edit = async (file, code, options = {}) =>
  (await transformModule(code, resolve(file), bundler, options))?.toString() ?? code;

test.each([
  ['a.cjs', `const { getLogger } = require('logpane'); with (a) {} getLogger().info(010); return`],
  ['a.js', `import { getLogger } from 'logpane/api'; getLogger().info(1)`],
  ['a.js', `import * as api from 'logpane/api'; api.getLogger().info(1)`],
  ['a.cjs', `require('logpane/api').getLogger().info(1)`],
  ['a.js', `const logpane = require('logpane'); logpane.getLogger().child('b').info(<b />)`],
  ['a.js', `${IMPORT} function go(a: ?string) { getLogger().info(a) }`],
  ['a.ts', `${IMPORT} @A() export class B { constructor(@C() c) { getLogger().info(c) } }`],
  ['a.ts', `${IMPORT} export @A class B { accessor c = getLogger().info(1) }`],
  ['a.ts', `${IMPORT} type A<B> = { [K in keyof B]: 1 }; enum C { D } getLogger().info(<A<C>>1)`],
  ['a.mts', `${IMPORT} import b from './b.json' with { type: 'json' }; using c = await d; getLogger().info(1)`],
])('%s is read: %s', async (file, code) => {
  expect(await edit(file, code)).toMatch(/getLogger\("a"\).*info\(__logpaneAt0/);
});

test("a require of the app's own is not Node's", async () => {
  const code = `const require = () => other; require('logpane').getLogger().info('x')`;
  expect(await edit('a.js', code)).toBe(code);
});

test('a field that a decorator may replace is left alone', async () => {
  const code = `${IMPORT} class A { @Inject() private readonly log = getLogger('a'); go() { this.log.info('x') } }`;
  expect(await edit('a.ts', code)).toBe(code);
});

test('a module is edited once', async () => {
  const once = await edit('a.js', `${IMPORT} getLogger().info('x')`);
  expect(await edit('a.js', once)).toBe(once);
});

test.each([
  [`log.log('debug')`, false],
  [`log.log(...all)`, false],
  [`log.log('debug', ...maybeNothing)`, false],
  [`log.log('debug', 'x')`, true],
  [`log.child({}).trace('x')`, true],
])('below INFO, %s is stripped: %s', async (call, isStripped) => {
  const code = await edit('a.js', `${IMPORT} const log = getLogger(); ${call}`, { stripBelow: 'INFO' });
  expect(code.includes('void (0 &&')).toBe(isStripped);
});

test("a Vue component's two scripts share their names, and the result compiles", async () => {
  const code = await edit(
    'src/Cart.vue',
    `<!-- <script>getLogger()</script> -->
<template><p>{{ 'getLogger()' }}</p></template>
<script lang="ts">${IMPORT} const log = getLogger() // the last line</script>
<script setup lang="ts" generic="T extends Map<string, number>">
defineProps({ size: { validator() { log.warn('odd'); return true } } });
</script>`,
  );
  expect(code.match(/getLogger\(.*?\)/g)).toEqual(['getLogger()', 'getLogger()', 'getLogger("Cart")']);
  expect(compileScript(parse(code).descriptor, { id: 'a' }).content).toContain(
    'file: "src/Cart.vue", line: 5, column: 41, method: "validator"',
  );
});

test("a Svelte component's scripts may declare one name twice, and its head is not its own", async () => {
  const code = await edit(
    'src/Cart.svelte',
    `<svelte:head><script>log.info('head')</script></svelte:head>
<script module>${IMPORT} const log = getLogger(); log.info('module')</script>
<script>export let log; $: log.info('instance')</script>`,
  );
  expect(code.match(/info\(('\w+|.)/g)).toEqual(["info('head", 'info({', "info('instance"]);
  expect(compile(code, {}).js.code).toContain('logpane.untrack');
});

/** Runs a module's registration, as a dev server would build it. */
async function registered(file, code) {
  const edited = await transformModule(code, resolve(file), { ...bundler, isProduction: false }, {});
  const page = { Symbol };
  new Function('globalThis', edited.toString().match(/;\(\(page.*"\);/)[0])(page);
  return JSON.parse(page[Symbol.for('logpane.calls')][file]);
}

test('in development a module lists its calls, with each logger that the source names', async () => {
  const code = `${IMPORT} const NAME = 'shop'; const log = getLogger(NAME), own = getLogger();
    log.child('cart').with({ a }).debug(MARKER, 'added {} (process.env.A)', a);
    own.log('trace', \`at \${b}\`); own.child({ c }).warn(problem, 1);
    getLogger(unknown).debug('no name'); log.log(level, 'no level');`;
  expect(await registered('src/pay.js', code)).toEqual([
    ['shop.cart', 'DEBUG', 'added {} (process.env.A)', 2],
    ['pay', 'TRACE', '`at ${b}`', 3],
    ['pay', 'WARN', 'problem, 1', 3],
  ]);
  expect(await edit('src/pay.js', code)).not.toContain('logpane.calls');
});

test('a component that lists its calls still compiles', async () => {
  const script = `${IMPORT}\ngetLogger('a').debug('<\\/script>'); // last`;
  const inDevelopment = async (file, code) =>
    `${await transformModule(code, resolve(file), { ...bundler, isProduction: false }, {})}`;
  const vue = await inDevelopment('A.vue', `<script setup>${script}</script>`);
  expect(compileScript(parse(vue).descriptor, { id: 'a' }).content).toContain('logpane.calls');
  expect(compile(await inDevelopment('A.svelte', `<script>${script}</script>`), {}).js.code).toContain('logpane.calls');
  expect(await registered('A.vue', `<script setup>${script}</script>`)).toEqual([['a', 'DEBUG', '</script>', 2]]);
});
