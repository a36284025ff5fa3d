import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';

/** How to reach a running link. */
export interface LinkAddress {
  /** The project's folder. */
  root: string;
  /** Such as `http://127.0.0.1:4560`. */
  url: string;
  token: string;
  pid: number;
  started: number;
}

/** Outside the project, since a dev server serves the project's files, also to the network. */
const folder = (): string => join(homedir(), '.cache', 'logpane', 'links');

/** The nearest folder with a package.json, or else the folder itself. */
function projectOf(start: string): string {
  for (let at = start; at !== dirname(at); at = dirname(at)) if (existsSync(join(at, 'package.json'))) return at;
  return start;
}

/** Writes the file by which the commands find a link, for the user alone to read. Returns what removes it. */
export function announce(directory: string, url: string, token: string): () => void {
  const { pid } = process;
  const address: LinkAddress = { root: projectOf(realpathSync(directory)), url, token, pid, started: Date.now() };
  const file = join(folder(), `${pid}-${new URL(url).port}.json`);
  const remove = (): void => {
    process.off('exit', remove);
    rmSync(file, { force: true });
  };
  mkdirSync(folder(), { recursive: true, mode: 0o700 });
  remove();
  writeFileSync(file, JSON.stringify(address), { mode: 0o600, flag: 'wx' });
  process.on('exit', remove);
  return remove;
}

/** Removes the file of a link that was killed. */
function read(file: string): LinkAddress[] {
  try {
    const address = JSON.parse(readFileSync(file, 'utf8')) as LinkAddress;
    process.kill(address.pid, 0);
    return [address];
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code === 'ESRCH') rmSync(file, { force: true });
    return [];
  }
}

function isWithin(inner: string, outer: string): boolean {
  const path = relative(outer, inner);
  return path.split(sep)[0] !== '..' && !isAbsolute(path);
}

/** The links of the nearest project around a folder, or else those of the projects under it. The newest comes first. */
export function findLinks(directory = process.cwd()): LinkAddress[] {
  const here = realpathSync(directory);
  const all = existsSync(folder()) ? readdirSync(folder()).flatMap((name) => read(join(folder(), name))) : [];
  const around = all.filter(({ root }) => isWithin(here, root));
  const depth = Math.max(...around.map(({ root }) => root.length));
  const found = around.length
    ? around.filter(({ root }) => root.length === depth)
    : all.filter(({ root }) => isWithin(root, here));
  return found.sort((a, b) => b.started - a.started);
}

export const NO_LINK =
  'No link is running for this folder. Add logpane({ link: true }) to the Vite config and start the dev server, or run "logpane serve".';
