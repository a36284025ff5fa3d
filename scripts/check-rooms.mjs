// Fails when a file imports from a room that is not below its own, or when files import in a circle.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';

const TOOLS = ['tools', 'tools/cli', 'tools/mcp', 'tools/logs', 'tools/link', 'tools/playwright', 'tools/plugin'];
const ENTRIES = ['runtime', 'runtime/api', 'runtime/config'];
/** The rooms of these rows may use each other. */
const PEERS = [TOOLS, ENTRIES];
/** From the top. A room imports only from the rows after its own. */
const ROWS = [
  ['extension'],
  TOOLS,
  ['panel/shells'],
  ['panel'],
  ['panel/ui'],
  ['panel/state'],
  ['panel/engine/write'],
  ['panel/engine/read'],
  ['panel/engine/session', 'panel/engine/query'],
  ['panel/engine/table'],
  ['panel/engine'],
  ENTRIES,
  ['runtime/appenders'],
  ['runtime/export', 'runtime/capture'],
  ['runtime/layouts'],
  ['runtime/filters', 'runtime/lookups', 'runtime/storage'],
  ['runtime/core'],
  ['runtime/format'],
  ['runtime/event'],
  ['runtime/host'],
  ['runtime/values'],
];

/** An appender is started with its context, whose configuration holds appenders. */
const MAY_CIRCLE = ['appender', 'configuration', 'logger-context'].map((name) => `runtime/core/${name}.ts`);

/** A file's folder, as deep as rooms go there. @param {string} file */
const roomOf = (file) =>
  posix
    .dirname(file)
    .split('/', file.startsWith('panel/engine/') ? 3 : file.startsWith('extension/') ? 1 : 2)
    .join('/');
/** @param {string} room */
const rowOf = (room) => ROWS.findIndex((row) => row.includes(room));

/** What each source file imports of the others, types included. @param {string} root @returns {Map<string, string[]>} */
function readImports(root) {
  const files = readdirSync(root)
    .filter((top) => rowOf(top) >= 0)
    .flatMap((top) => readdirSync(`${root}/${top}`, { recursive: true }).map((file) => `${top}/${file}`))
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => /\.tsx?$/.test(file) && !/\.test\.ts$|\/(testing|fixtures)\b/.test(file));
  return new Map(
    files.map((file) => {
      const found = readFileSync(`${root}/${file}`, 'utf8').matchAll(/(?:from |import[ (])'(\.[^']*\.tsx?)'/g);
      return [file, [...found].map(([, path = '']) => posix.join(posix.dirname(file), path))];
    }),
  );
}

/** Each pair of a name and another that it imports, where the second leads back. @param {Map<string, string[]>} imports */
function circles(imports) {
  /** @param {string} start */
  const reached = (start) => {
    const seen = new Set([start]);
    for (const name of seen) for (const next of imports.get(name) ?? []) seen.add(next);
    return seen;
  };
  return [...imports].flatMap(([from, targets]) =>
    targets.filter((to) => to !== from && reached(to).has(from)).map((to) => ({ from, to })),
  );
}

const imports = readImports(process.argv[2] ?? '.');
/** @type {Map<string, string[]>} */
const rooms = new Map();
/** @type {Set<string>} */
const problems = new Set();
for (const [file, targets] of imports) {
  const room = roomOf(file);
  rooms.set(room, [...new Set([...(rooms.get(room) ?? []), ...targets.map(roomOf)])]);
  if (rowOf(room) < 0) problems.add(`${room}/ is in no row of scripts/check-rooms.mjs`);
  for (const target of targets) {
    const other = roomOf(target);
    const arePeers = PEERS.some((row) => row.includes(room) && row.includes(other));
    const isAllowed = other === room || arePeers || rowOf(other) > rowOf(room);
    if (!isAllowed) problems.add(`${file} imports ${target}, which is not in a row below`);
  }
}
for (const { from, to } of circles(rooms)) problems.add(`${from}/ imports ${to}/, which leads back`);
for (const { from, to } of circles(imports))
  if (!MAY_CIRCLE.includes(from) || !MAY_CIRCLE.includes(to)) problems.add(`${from} imports ${to}, which leads back`);

for (const problem of problems) console.error(problem);
if (problems.size) process.exitCode = 1;
