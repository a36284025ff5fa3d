// Fails when the built runtime has syntax, or names an API, that the oldest supported browsers lack.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { parse } from '@babel/parser';
import { build, transformWithOxc } from 'vite';

const FLOOR = { chrome: 100, firefox: 104, safari: 15.4 };
const ENTRIES = ['index.js', 'api/index.js', 'auto.js', 'config/index.js', 'appenders/remote/stomp.js'].map(
  (file) => `dist/runtime/${file}`,
);

/** Newer, and used only after a check that they are there. */
const GUARDED =
  'CompressionStream estimate FileSystemFileHandle getDirectoryHandle getFileHandle createWritable removeEntry sourceURL';
/** The runtime's own and Node's, which some new API of the browser happens to use too. */
const NAMESAKES = 'chunks node responseHeaders';

/** @typedef {{ version_added?: string | false, flags?: unknown, prefix?: string, alternative_name?: string }} Support */
/** @typedef {{ [member: string]: Feature } & { __compat?: { support: Record<string, Support | Support[]> } }} Feature */
/** @typedef {{ type: string, [key: string]: any }} Node */

const data = createRequire(import.meta.url)('@mdn/browser-compat-data');
/** @type {Record<string, Feature>} */
const globals = { ...data.api, ...data.javascript.builtins };

/** @param {Feature} feature */
const isOldEnough = ({ __compat }) =>
  Object.entries(FLOOR).every(([browser, floor]) =>
    [__compat?.support[browser] ?? []]
      .flat()
      .some(
        ({ version_added: version, flags, prefix, alternative_name }) =>
          version && !flags && !prefix && !alternative_name && Number.parseFloat(version.replace('≤', '')) <= floor,
      ),
  );

/** The names of members that only newer browsers have, on any object. @param {Feature[]} owners */
function newMembers(owners) {
  const members = owners.flatMap(Object.entries).filter(([, member]) => member.__compat);
  const old = new Set(members.filter(([, member]) => isOldEnough(member)).map(([name]) => name));
  return members.map(([name]) => name).filter((name) => !old.has(name));
}

/** @param {any} node @returns {Node[]} */
const nodesOf = (node) =>
  typeof node === 'object' && node ? [...(node.type ? [node] : []), ...Object.values(node).flatMap(nodesOf)] : [];

/** Where a module's syntax starts to be too new. @param {string} code @returns {Promise<string[]>} */
async function findNewSyntax(code) {
  // For Safari 15 every class field would be rewritten, though only one whose value is in brackets fails there.
  const targets = Object.entries({ ...FLOOR, safari: 16 }).map(([browser, version]) => browser + version);
  const [asIs, lowered] = await Promise.all(
    ['esnext', targets].map(async (target) =>
      (await transformWithOxc(code, 'runtime.js', { target })).code.split('\n'),
    ),
  );
  const changed = asIs?.find((line, index) => line !== lowered?.[index]);
  return changed === undefined ? [] : [`syntax, from: ${changed.trim().slice(0, 80)}`];
}

/** @param {string[]} modules @returns {string[]} */
function findNewFeatures(modules) {
  const found = [];
  const nodes = modules.flatMap((code) => nodesOf(parse(code, { sourceType: 'module', attachComment: false }).program));
  const defined = new Set(nodes.map(({ key, id }) => (key ?? id)?.name));
  const tooNew = new Set(newMembers(Object.values(globals)));
  for (const node of nodes) {
    const text = node.type === 'StringLiteral' ? node.value : (node.pattern ?? node.value?.raw);
    if (/\(\?<[=!]/.test(text ?? '')) found.push(`a lookbehind in ${text}`);
    if (
      node.type === 'Identifier' &&
      /^[A-Z]|^(structuredClone|reportError|requestIdleCallback|scheduler)$/.test(node.name)
    ) {
      const global = globals[node.name];
      if (global?.__compat && !defined.has(node.name) && !isOldEnough(global)) found.push(node.name);
    }
    if (/Class\w*Property/.test(node.type) && node.value?.extra?.parenthesized) found.push('a class field in brackets');
    // A logger's `with` takes one argument, and an array's two.
    if (node.callee?.property?.name === 'with' && node.arguments.length === 2) found.push('with');
    if (!node.type.endsWith('MemberExpression') || node.computed) continue;
    const { name } = node.property;
    const owner = Object.hasOwn(globals, node.object.name) ? globals[node.object.name] : undefined;
    const member = owner?.[`${name}_static`] ?? owner?.[name];
    if (member?.__compat ? !isOldEnough(member) : tooNew.has(name) && !defined.has(name)) found.push(name);
  }
  return found.filter((name) => !`${GUARDED} ${NAMESAKES}`.split(' ').includes(name));
}

/** The entries with the libraries that they bring, and their syntax as it is. @returns {Promise<string[]>} */
async function bundled() {
  const result = await build({
    configFile: false,
    logLevel: 'error',
    build: {
      write: false,
      minify: false,
      target: 'esnext',
      lib: { entry: Object.fromEntries(ENTRIES.entries()), formats: ['es'] },
      rolldownOptions: { external: ['@stomp/stompjs'] },
    },
  });
  const outputs = /** @type {import('vite').Rolldown.RolldownOutput[]} */ ([result].flat());
  return outputs.flatMap(({ output }) => output.flatMap((chunk) => ('code' in chunk ? [chunk.code] : [])));
}

const file = process.argv[2];
const code = file
  ? [readFileSync(file, 'utf8')]
  : [...(await bundled()), readFileSync('dist/runtime/logpane.min.js', 'utf8')];
const found = new Set([...(await Promise.all(code.map(findNewSyntax))).flat(), ...findNewFeatures(code)]);
for (const what of found) console.error(`Too new for ${JSON.stringify(FLOOR)}: ${what}`);
if (found.size) process.exitCode = 1;
