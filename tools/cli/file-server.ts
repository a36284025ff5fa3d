import { createReadStream, createWriteStream, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { EVENTS_PATH, type FromFiles } from '../../panel/engine/session/link-wire.ts';
import { snapshotToJson } from '../../panel/engine/session/snapshot.ts';
import type { Row } from '../../panel/engine/table/row.ts';
import { hasToken, isOwnHost, isSameOrigin, newToken } from '../link/guard.ts';
import { pathOf, respond, servePanel, startServer } from '../link/panel-server.ts';
import { nameOf, reasonOf, statOf } from '../logs/file-bytes.ts';
import { type FileOptions, fileInput } from '../logs/file-input.ts';
import { terminal } from './terminal.ts';

/** A pipe can be read only once, but the page may be reloaded. So it is copied to a file that only the user can read. */
async function rereadable(path: string): Promise<string> {
  const stats = await statOf(path).catch((thrown) => {
    throw new Error(`${path}: ${reasonOf(thrown)}`);
  });
  if (stats?.isFile()) return path;
  const folder = mkdtempSync(join(tmpdir(), 'logpane-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  const copy = join(folder, basename(nameOf(path)));
  writeFileSync(copy, '');
  (stats ? createReadStream(path) : process.stdin).pipe(createWriteStream(copy));
  return copy;
}

async function sendEvents(paths: string[], options: FileOptions, response: ServerResponse): Promise<void> {
  const closed = new AbortController();
  response
    .on('close', () => closed.abort())
    .writeHead(200, { 'content-type': 'application/x-ndjson', 'cache-control': 'no-store' });
  response.flushHeaders();
  const send = (message: FromFiles): Promise<unknown> =>
    new Promise((resolve) => response.write(`${JSON.stringify(message)}\n`, resolve));
  const notice = (text: string): void => {
    terminal.notice(text);
    void send({ notice: text });
  };
  const input = await fileInput(
    paths,
    { notice, trouble: notice, progress() {} },
    { ...options, follow: true, signal: closed.signal },
  );
  const areDistinct = new Set(paths.map((path) => basename(path))).size === paths.length;
  let hasSnapshot = false;
  for await (const rows of input.batches) {
    if (closed.signal.aborted) return;
    const snapshot = input.snapshot();
    if (snapshot && !hasSnapshot) await send({ snapshot: snapshotToJson(snapshot) });
    hasSnapshot = !!snapshot;
    for (const path of new Set(rows.map(({ origin }) => origin.file))) {
      const events = rows.filter(({ origin }: Row) => origin.file === path).map(({ event }) => ({ ...event }));
      await send({ file: areDistinct ? basename(path) : path, events });
    }
  }
  response.end();
}

/** Serves the viewer and the events of these files on the loopback address. Resolves to the viewer's address. */
export async function serveFiles(files: readonly string[], options: FileOptions): Promise<string> {
  const paths = await Promise.all([...new Set(files)].map(rereadable));
  const token = newToken();
  const { url } = await startServer((request, response) => {
    const isOwn = isOwnHost(request) && (request.headers.origin === undefined || isSameOrigin(request));
    if (isOwn && pathOf(request) !== EVENTS_PATH) servePanel(request, response);
    else if (isOwn && hasToken(request, token)) void sendEvents(paths, options, response);
    else respond(response, 403, 'text/plain', 'Open the address that "logpane view" printed.');
  });
  return `${url}/files#${token}`;
}
