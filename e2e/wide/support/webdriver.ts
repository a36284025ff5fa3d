import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect } from '@playwright/test';

const ELEMENT = 'element-6066-11e4-a52e-4f735466cecf';

export const KEYS = { Enter: '\uE007', Escape: '\uE00C', ArrowDown: '\uE015' };

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Starts a driver in a process group of its own, and a session in it. `commandFor(port)` gives the command line. */
export async function startSession(commandFor, capabilities, env) {
  const port = await freePort();
  const [command, ...args] = commandFor(port);
  const driver = spawn(command, args, { detached: true, stdio: 'ignore', env: { ...process.env, ...env } });
  const exited = once(driver, 'exit');

  async function request(method, path, body) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, {
      method,
      headers: { 'content-type': 'application/json' },
      body: method === 'POST' ? JSON.stringify(body ?? {}) : undefined,
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  }
  async function stopDriver() {
    if (driver.exitCode === null) process.kill(-driver.pid);
    await exited;
  }

  try {
    await expect(() => request('GET', '/status')).toPass({ intervals: [100], timeout: 60_000 });
    const { sessionId } = await request('POST', '/session', {
      capabilities: { alwaysMatch: { ...capabilities, timeouts: { script: 120_000 } } },
    });
    const send = (method, path, body) => request(method, `/session/${sessionId}${path}`, body);
    return { send, quit: () => send('DELETE', '').finally(stopDriver) };
  } catch (thrown) {
    await stopDriver();
    throw thrown;
  }
}

/** The body of a WebDriver script that gives what Playwright's `evaluate` would: `code` is an expression or a function. */
export const scriptOf = (code) => (typeof code === 'function' ? `return (${code})(...arguments)` : `return ${code}`);

/** In the page: all that matches a selector, in the document and in the open shadow roots under it. */
function deepQuery(selector, root = document) {
  const hosts = [...root.querySelectorAll('*')].filter((element) => element.shadowRoot);
  return [...root.querySelectorAll(selector), ...hosts.flatMap((host) => deepQuery(selector, host.shadowRoot))];
}

/** Adds ways to read a document to anything that can `evaluate` in it. */
export function withQueries(evaluate) {
  const all = (selector, read) => evaluate(`(${deepQuery})(${JSON.stringify(selector)}).map(${read})`);
  return { evaluate, all, texts: (selector) => all(selector, (element) => element.textContent) };
}

/** The current tab of a session, with as much of Playwright's Page as the helpers in e2e/support use. */
export function pageOf({ send }) {
  const post = (path, body) => send('POST', path, body);
  const queries = withQueries((code, ...args) => post('/execute/sync', { script: scriptOf(code), args }));

  /** WebKit's driver may answer before the new page has loaded. */
  async function navigate(path, body) {
    await queries.evaluate('document.isLeft = true');
    await post(path, body);
    await expect(async () =>
      expect(await queries.evaluate(`!document.isLeft && document.readyState`)).toBe('complete'),
    ).toPass({ intervals: [20], timeout: 60_000 });
  }

  /** Waits for the first element that matches and, if given, has this text. */
  async function find(selector, text) {
    let found: unknown;
    const filter = `(element) => ${text === undefined} || element.textContent.trim() === ${JSON.stringify(text)}`;
    await expect
      .poll(
        async () => (found = await queries.evaluate(`(${deepQuery})(${JSON.stringify(selector)}).find(${filter})`)),
        {
          message: `${selector} ${text ?? ''}`,
        },
      )
      .toBeTruthy();
    return found;
  }

  async function centreOf(selector, text) {
    const measure = (element) => {
      element.scrollIntoView({ block: 'nearest' });
      const { x, y, width, height } = element.getBoundingClientRect();
      return { x: Math.round(x + width / 2), y: Math.round(y + height / 2) };
    };
    return queries.evaluate(measure, await find(selector, text));
  }

  /** With the pointer, so it fails to reach what is covered or inert. The drivers' own check is misled by shadow roots. */
  async function click(selector, text) {
    const centre = await centreOf(selector, text);
    const actions = [
      { type: 'pointerMove', ...centre },
      { type: 'pointerDown', button: 0 },
      { type: 'pointerUp', button: 0 },
    ];
    await post('/actions', { actions: [{ type: 'pointer', id: 'mouse', actions }] });
  }

  return {
    ...queries,
    send,
    goto: (url) => navigate('/url', { url }),
    back: () => post('/back'),
    reload: () => navigate('/refresh'),
    click,
    async wheel(selector, text, deltaY) {
      const actions = [{ type: 'scroll', ...(await centreOf(selector, text)), deltaX: 0, deltaY }];
      // The wheel finds its scroller in what was last painted.
      await queries.evaluate('new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(() => done())))');
      // WebKit's driver takes a turn as relative to the last one of the same wheel.
      await post('/actions', { actions: [{ type: 'wheel', id: randomUUID(), actions }] });
    },
    /** Presses keys where the focus is. */
    press(...keys) {
      const actions = keys.flatMap((value) => ['keyDown', 'keyUp'].map((type) => ({ type, value })));
      return post('/actions', { actions: [{ type: 'key', id: 'keyboard', actions }] });
    },
    type: async (selector, text) => post(`/element/${(await find(selector))[ELEMENT]}/value`, { text }),
    /** Calls `press`, and returns the text of the file that the page saves. WebKitGTK's test browser would ask where to. */
    async textSavedBy(press) {
      await queries.evaluate(() => {
        window.saved = new Promise((resolve) => {
          const { createObjectURL } = URL;
          URL.createObjectURL = (blob) => {
            resolve(blob.text());
            return createObjectURL(blob);
          };
          HTMLAnchorElement.prototype.click = () => {};
        });
      });
      await press();
      return queries.evaluate('saved');
    },
    /** Runs `work` in a new tab, then closes that tab. */
    async inNewTab(work) {
      const first = await send('GET', '/window');
      await post('/window', { handle: (await post('/window/new', { type: 'tab' })).handle });
      await work();
      await send('DELETE', '/window');
      await post('/window', { handle: first });
    },
  };
}
