import { text } from 'node:stream/consumers';
import { WebSocketServer } from 'ws';
import { expect } from './test.ts';

/** A page script: the redaction of `defaultSetup()`, `events`, and the page's `unhandled` rejections. */
export const keepEvents = (level = 'INFO') => `
  globalThis.events = [];
  globalThis.unhandled = [];
  addEventListener('unhandledrejection', ({ reason }) => unhandled.push(reason.name));
  logpane.configure(logpane.defaultSetup({
    level: '${level}',
    redact: ['card.number'],
    appenders: { events: { append: (event) => events.push(event.toJSON()) } },
  }));`;

export const capturing = (level = 'INFO', options = '') =>
  `${keepEvents(level)} globalThis.undo = logpane.captureActivity(${options});`;

export const eventsOf = async (page, logger) =>
  JSON.parse(await page.evaluate('JSON.stringify(events)')).filter((event) => event.logger === `browser.${logger}`);

/** An event's level and message, without the time that it took. */
export const lineOf = ({ level, message }) => `${level} ${message.replace(/ after \d+ ms/, '')}`;

export const expectLines = (page, logger, lines) =>
  expect.poll(async () => (await eventsOf(page, logger)).map(lineOf)).toEqual(lines);

/** Runs the body of an async function in the page. */
export const run = (page, body) => page.evaluate(`(async () => { ${body} })()`);

/** Adds an API to a site. It returns the requests that came, and the responses that it has not ended. */
export function serveApi(site) {
  const api = { requests: [], open: new Set() };
  const route = (path, answer) =>
    site.route(path, async (request, response) => {
      const query = Object.fromEntries(new URL(request.url, site.url).searchParams);
      const body = await text(request).catch(() => '');
      api.requests.push({ method: request.method, url: request.url, headers: request.headers, body });
      api.open.add(response);
      response.on('close', () => api.open.delete(response));
      response.setHeader('access-control-allow-origin', '*').setHeader('access-control-allow-headers', '*');
      response.setHeader('cache-control', 'no-store').setHeader('content-type', query.type ?? 'application/json');
      response.statusCode = request.method === 'OPTIONS' ? 204 : Number(query.status ?? 200);
      answer(response, body);
    });
  route('/echo', (response, body) => response.setHeader('x-request-id', `r-${api.requests.length}`).end(body));
  route('/hang', () => {});
  route('/broken', (response) => response.destroy());
  // A browser may keep back the first bytes, to guess their type.
  route('/stall', (response) => response.write(`data: ${' '.repeat(1500)}\n\n`));
  route('/endless', (response) => {
    const chunk = 'line\n'.repeat(10_000);
    const pour = () =>
      response.destroyed || (response.write(chunk) ? setImmediate(pour) : response.once('drain', pour));
    pour();
  });
  route('/graphql', (response, body) => {
    const errors = body.includes('Pay') ? [{ message: 'declined' }] : undefined;
    response.end(JSON.stringify({ data: { note: 'x'.repeat(5000) }, errors }));
  });
  new WebSocketServer({ server: site.server, path: '/socket' }).on('connection', (socket) =>
    socket.on('message', (data) => socket.send(`${data}`, () => socket.close(4000, 'bye'))),
  );
  return api;
}

/** A page script: `post(path, value)` by fetch, and `xhr(method, path, body, prepare)`, which resolves when it ends. */
export const CLIENTS = `
  globalThis.post = (path, value) => fetch(path, { method: 'post', body: JSON.stringify(value) });
  globalThis.xhr = (method, path, body, prepare) => new Promise((resolve) => {
    const request = new XMLHttpRequest();
    request.open(method, path);
    request.onloadend = () => resolve(request);
    prepare?.(request);
    request.send(body);
  });`;
