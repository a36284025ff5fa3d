// `node --import logpane/link`: joins this process to the project's link, as one more source.
import type { Socket } from 'node:net';
import { FEED_PATH } from '../../panel/engine/session/link-wire.ts';
import { Relay } from '../../panel/shells/link/relay.ts';
import { asPrinted } from '../../runtime/capture/capture.ts';
import type { LoggerContext } from '../../runtime/core/logger-context.ts';
import { shared } from '../../runtime/host/shared.ts';
import { describeThrown } from '../../runtime/values/kind.ts';
import { findLinks, NO_LINK } from './link-file.ts';
import { openSocket } from './socket.ts';

const RETRY_DELAY = 1000;

const project = process.cwd();
let connection: Socket | undefined;
let hasStarted = false;

// Otherwise its events would have the thread `main`, as a page's do.
Object.assign(shared(), { thread: 'server' });

const relay = new Relay({
  openSocket() {
    const [address] = findLinks(project);
    return (
      address &&
      openSocket(address, FEED_PATH).on('upgrade', ({ socket }) => {
        connection = hasStarted ? socket.unref() : socket;
      })
    );
  },
  retryDelay: () => RETRY_DELAY,
});

// The app starts only after this, so that a level that was set earlier holds for its first line.
await relay.connect();
hasStarted = true;
// The link must not keep a process alive whose work is done.
if (connection) connection.unref();
else console.error(`Logpane: ${NO_LINK} This process will join it then.`);
// Node prints the error itself, and this listener does not keep the process from ending.
process.on('uncaughtExceptionMonitor', (thrown) => {
  const context = shared().contexts.get('default') as LoggerContext | undefined;
  asPrinted(() => context?.getLogger('uncaught.error').error('Uncaught {}', describeThrown(thrown), thrown));
});
process.on('exit', () => relay.flush());
