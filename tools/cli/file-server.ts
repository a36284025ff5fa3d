import { createReadStream, createWriteStream, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import type { ServerResponse } from 'node:http';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { EVENTS_PATH, type FromFiles } from '../../panel/engine/session/link-wire.ts';
import { type PageFacts, pageFactsToJson } from '../../panel/engine/session/page-facts.ts';
import { hasToken, isOwnHost, isSameOrigin, newToken } from '../link/guard.ts';
import { pathOf, respond, servePanel, startServer } from '../link/panel-server.ts';
import { isMap, nameOf, reasonOf, statOf } from '../logs/file-bytes.ts';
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
  const logs = paths.filter((path) => !isMap(path));
  for (const map of paths.filter(isMap)) await send({ map: basename(map), text: await readFile(map, 'utf8') });
  const input = await fileInput(
    logs,
    { notice, trouble: notice, progress() {} },
    { ...options, follow: true, signal: closed.signal },
  );
  const areDistinct = new Set(logs.map((path) => basename(path))).size === logs.length;
  let sentSnapshot: PageFacts | undefined;
  for await (const rows of input.batches) {
    if (closed.signal.aborted) return;
    for (const path of new Set(rows.map(({ origin }) => origin.file))) {
      const events = rows.filter(({ origin }) => origin.file === path).map(({ event }) => ({ ...event }));
      const pageFacts = sentSnapshot ? undefined : input.pageFacts();
      sentSnapshot ??= pageFacts;
      await send({
        file: areDistinct ? basename(path) : path,
        events,
        pageFacts: pageFacts && pageFactsToJson(pageFacts),
      });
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
    else if (isOwn && hasToken(request, token))
      sendEvents(paths, options, response).catch(({ message }) => {
        terminal.trouble(message);
        response.destroy();
      });
    else respond(response, 403, 'text/plain', 'Open the address that "logpane view" printed.');
  });
  return `${url}/files#${token}`;
}
