import type { IncomingMessage } from 'node:http';
import type { Plugin, ViteDevServer } from 'vite';
import { FEED_PATH } from '../../panel/engine/session/link-wire.ts';
import { isOwnHost, isSameOrigin, originOf, refuse } from './guard.ts';
import { pathOf, respond } from './panel-server.ts';
import type { Link } from './server.ts';

const SCRIPT = '/@logpane/link';
const IMPORTS_LOGPANE = /^\s*(import|export|\})\s[^'"]*['"]logpane(\/(api|auto|config))?['"]/m;
const REFUSAL = `console.warn('Logpane: This page is not linked. Name its host in server.allowedHosts, or its origin in server.cors.origin.');\n`;
const MAX_HOSTS = 100;

/** The plugin that links the pages of a dev server. The hub's code is loaded only when such a server starts. */
export function linkPlugin(): Plugin {
  let link: Link | undefined;
  let base = '/';
  /** The origins that the user has named in `server.cors`, as for a page that a back end serves. */
  let named: unknown[] = [];

  const isNamed = ({ origin }: URL): boolean =>
    named.some((rule) => (rule instanceof RegExp ? rule.test(origin) : rule === origin));

  async function start(server: ViteDevServer): Promise<Link> {
    const { config, httpServer, middlewares, close } = server;
    const { startLink } = await import('./server.ts');
    const { allowedHosts, host } = config.server;
    const hosts = [allowedHosts, host].flat().filter((name) => typeof name === 'string');
    // In middleware mode the socket is not on the page's own port, so the hub learns that port from the script's request.
    const pageHosts = new Set<string>();
    const started = await startLink({
      root: config.root,
      allows: (origin) => pageHosts.has(origin.host) || isNamed(origin),
    });
    const feed = httpServer
      ? `new URL(${JSON.stringify(base + FEED_PATH.slice(1))}, import.meta.url).href`
      : JSON.stringify(started.url + FEED_PATH);

    const isOwnPage = (request: IncomingMessage): boolean => {
      const origin = originOf(request);
      return !!origin && (isSameOrigin(request) || isNamed(origin));
    };
    middlewares.use((request, response, next) => {
      if (!pathOf(request).endsWith(SCRIPT)) return next();
      const { origin, host = '' } = request.headers;
      const isAllowed = isOwnHost(request, hosts) && (origin === undefined || isOwnPage(request));
      if (isAllowed && !httpServer && pageHosts.size < MAX_HOSTS) pageHosts.add(host);
      if (origin) response.setHeader('access-control-allow-origin', origin);
      // The app's modules import this one, so it never fails. `export` keeps another site from running it as a classic script.
      respond(response, 200, 'text/javascript', `${isAllowed ? started.script(feed) : REFUSAL}export {};\n`);
    });
    httpServer?.on('upgrade', (request: IncomingMessage, socket, head) => {
      const path = pathOf(request);
      if (path.endsWith(FEED_PATH) && isOwnHost(request, hosts) && isOwnPage(request))
        started.acceptPage(request, socket, head);
      else if (path.includes('/@logpane/')) refuse(socket);
    });
    server.close = () => started.close().then(close);
    return started;
  }

  return {
    name: 'logpane:link',
    apply: 'serve',
    // Components are scripts by then.
    enforce: 'post',
    config({ server }) {
      named = typeof server?.cors === 'object' ? [server.cors.origin].flat() : [];
    },
    async configureServer(server) {
      base = server.config.base;
      // Vitest starts a dev server too, and the commands must go on finding the app's.
      if (server.config.plugins.some(({ name }) => name.startsWith('vitest'))) return;
      link = await start(server).catch((thrown) => {
        server.config.logger.error(`logpane/vite: The link did not start: ${thrown.message}`);
        return undefined;
      });
    },
    // The middleware answers for this module, so that each page load gets the edits of that moment.
    resolveId: (id) => (link && id === SCRIPT ? id : undefined),
    load: (id) => (id === SCRIPT ? 'export {};' : undefined),
    transformIndexHtml: () =>
      link ? [{ tag: 'script', attrs: { type: 'module', src: base + SCRIPT.slice(1) }, injectTo: 'head-prepend' }] : [],
    // This reaches workers, and the pages of frameworks that write their own HTML. At the end, it moves no line.
    transform: (code, id, options) =>
      link && !options?.ssr && /^[^?]*\.([cm]?[jt]sx?|vue|svelte)(\?|$)/.test(id) && IMPORTS_LOGPANE.test(code)
        ? { code: `${code}\nimport '${SCRIPT}';\n`, map: null }
        : undefined,
  };
}
