// Fails when a file of the runtime imports from a room that is not below its own, or when files import in a circle.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';

/** From the top. A room imports only from the rows after its own. Those of the first row may use each other. */
const ROWS = [
  ['', 'api', 'config'],
  ['appenders'],
  ['export', 'capture'],
  ['layouts'],
  ['filters', 'lookups', 'storage'],
  ['core'],
  ['format'],
  ['event'],
  ['host'],
  ['values'],
];

/** An appender is started with its context, whose configuration holds appenders. */
const MAY_CIRCLE = ['core/appender.ts', 'core/configuration.ts', 'core/logger-context.ts'];

/** @param {string} file */
const roomOf = (file) => (file.includes('/') ? file.slice(0, file.indexOf('/')) : '');
/** @param {string} room */
const rowOf = (room) => ROWS.findIndex((row) => row.includes(room));

/** What each source file imports of the others, types included. @param {string} folder @returns {Map<string, string[]>} */
function readImports(folder) {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => file.endsWith('.ts') && !/\.test\.ts$|^testing\/|\bfixtures\//.test(file));
  return new Map(
    files.map((file) => {
      const found = readFileSync(`${folder}/${file}`, 'utf8').matchAll(/(?:from |import[ (])'(\.[^']*\.ts)'/g);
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

const imports = readImports(process.argv[2] ?? 'runtime');
/** @type {Map<string, string[]>} */
const rooms = new Map();
/** @type {Set<string>} */
const problems = new Set();
for (const [file, targets] of imports) {
  const room = roomOf(file);
  rooms.set(room, [...new Set([...(rooms.get(room) ?? []), ...targets.map(roomOf)])]);
  if (rowOf(room) < 0) problems.add(`${room}/ is in no row of scripts/check-rooms.mjs`);
  for (const target of targets) {
    const isAllowed = roomOf(target) === room || rowOf(roomOf(target)) >= (rowOf(room) ? rowOf(room) + 1 : 0);
    if (!isAllowed) problems.add(`${file} imports ${target}, which is not in a row below`);
  }
}
for (const { from, to } of circles(rooms)) problems.add(`${from}/ imports ${to}/, which leads back`);
for (const { from, to } of circles(imports))
  if (!MAY_CIRCLE.includes(from) || !MAY_CIRCLE.includes(to)) problems.add(`${from} imports ${to}, which leads back`);

for (const problem of problems) console.error(problem);
if (problems.size) process.exitCode = 1;
