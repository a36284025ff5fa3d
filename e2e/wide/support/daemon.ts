import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { test as base } from '../../support/test.ts';

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

const isListening = (port) =>
  new Promise((resolve) => {
    const socket = connect(port, '127.0.0.1', () => resolve(!!socket.destroy())).on('error', () => resolve(false));
  });

/** A program in a process group of its own, which is up once it listens on `port`. */
function daemonOf({ command, args = [], env, port }) {
  let child = null;
  let output = '';
  return {
    /** What it has printed. */
    output: () => output,
    async start() {
      child = spawn(command, args.map(String), { env: { ...process.env, ...env }, detached: true });
      for (const stream of [child.stdout, child.stderr])
        stream.on('data', (data) => (output = (output + data).slice(-1_000_000)));
      while (!(await isListening(port))) {
        if (child.exitCode !== null)
          throw new Error(`${command} ended with ${child.exitCode}:\n${output.slice(-4000)}`);
        await sleep(100);
      }
    },
    async stop(signal = 'SIGTERM') {
      if (!child || child.exitCode !== null || child.signalCode) return;
      const exited = once(child, 'exit');
      process.kill(-child.pid, signal);
      await exited;
    },
  };
}

/** `daemons.start(options)` runs a program until the test ends, and `daemons.folder` is for its files. The latest is `started[0]`. */
export const test = base.extend({
  daemons: async ({ browserName: _ }, use) => {
    const folder = mkdtempSync(join(tmpdir(), 'logpane-daemon-'));
    const started = [];
    async function start(options) {
      const daemon = daemonOf(options);
      started.unshift(daemon);
      await daemon.start();
      return daemon;
    }
    await use({ folder, start, started });
    for (const daemon of started) await daemon.stop('SIGKILL');
    rmSync(folder, { recursive: true, force: true });
  },
});

/** Starts websockify before a TCP port, and returns its address. */
export async function bridgeTo(daemons, target) {
  const port = await freePort();
  await daemons.start({ command: 'websockify', args: [`127.0.0.1:${port}`, `127.0.0.1:${target}`], port });
  return `ws://127.0.0.1:${port}/`;
}

/** Starts Erlang's port mapper, and returns the environment that keeps a node to it and to loopback. */
export async function erlangOnLoopback(daemons, epmd) {
  const port = await freePort();
  const env = { ERL_EPMD_ADDRESS: '127.0.0.1', ERL_EPMD_PORT: `${port}`, HOME: daemons.folder };
  await daemons.start({ command: epmd, env, port });
  return { ...env, ERL_AFLAGS: '-kernel inet_dist_use_interface {127,0,0,1}' };
}
