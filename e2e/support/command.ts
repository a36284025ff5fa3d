import { spawn } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';

export const COMMAND = resolve('dist/runtime/tools/cli/main.js');

/**
 * Runs the command `logpane`, by default the built one in a new folder. That folder is also its home, so it finds no
 * link but those that the test starts.
 */
export function shell({ cwd, command = COMMAND } = {}) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), 'logpane-shell-')));
  const env = { PATH: process.env.PATH, HOME: home, USERPROFILE: home, TZ: 'UTC', NEXT_TELEMETRY_DISABLED: '1' };
  const running = new Set();

  /** Starts Node. `printed(pattern)` waits for output, and `ended` for the exit. */
  function node(...args) {
    const child = spawn(process.execPath, args, { cwd: cwd ?? home, env });
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'])
      child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
    const ended = new Promise((done) => child.on('close', (code) => done({ code, ...output })));
    const printed = (pattern) =>
      new Promise((done, fail) => {
        const look = () => {
          const found = output.stdout.match(pattern);
          if (found) done(found[0]);
        };
        child.stdout.on('data', look);
        ended.then(() => fail(new Error(`It ended without ${pattern}: ${output.stdout}${output.stderr}`)));
        look();
      });
    const stop = (signal) => {
      child.kill(signal);
      return ended;
    };
    running.add(stop);
    return { child, output, ended, printed, stop };
  }

  return {
    home,
    env,
    node,
    start: (...args) => node(command, ...args),
    /** Resolves to the exit code and what was printed. */
    run: (...args) => node(command, ...args).ended,
    write: (name, text) => writeFileSync(join(home, name), text),
    /** Connects the SDK's own client to `logpane mcp`. `call` resolves to a tool's text. */
    async mcp() {
      const client = new Client({ name: 'test', version: '1' });
      await client.connect(
        new StdioClientTransport({ command: process.execPath, args: [command, 'mcp'], cwd: cwd ?? home, env }),
      );
      running.add(() => client.close());
      const call = async (name, args = {}) => {
        const { content, isError } = await client.callTool({ name, arguments: args });
        return (isError ? 'Failed: ' : '') + content[0].text;
      };
      return { client, call };
    },
    async remove() {
      await Promise.all([...running].map((stop) => stop()));
      rmSync(home, { recursive: true, force: true });
    },
  };
}
